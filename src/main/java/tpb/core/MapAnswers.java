package tpb.core;

import tpb.history.internal.TrialRecord;

/** Presents a {@link MapFunction} as the function of a problem. */
record MapAnswers(Problem declared, MapFunction function) implements ObjectiveFunction {
  @Override
  public double[] evaluate(double[] x) throws Exception {
    double[] values = answer(x, declared, 0).values();
    return declared.definition().answeredPositions().mapToDouble(k -> values[k]).toArray();
  }

  @Override
  public TrialRecord answer(double[] x, Problem problem, int number) throws Exception {
    return TrialRecord.byName(problem.definition(), x, function.evaluate(new Inputs(problem, x)));
  }
}
