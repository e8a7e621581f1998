package tpb.core;

/** The expensive computation: a design in, its objective values out. */
@FunctionalInterface
public interface ObjectiveFunction {
  /**
   * Returns the objective values of a design, both in the order in which they were declared.
   *
   * @throws Exception to mark this evaluation as failed; the run goes on
   */
  double[] evaluate(double[] x) throws Exception;

  /** What a run calls. A function that reads an answer can check its length against M here. */
  default double[] evaluate(double[] x, int objectiveCount) throws Exception {
    return evaluate(x);
  }
}
