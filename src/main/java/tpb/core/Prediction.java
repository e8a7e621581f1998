package tpb.core;

import java.util.List;
import tpb.model.internal.Estimate;

/**
 * A design with the predicted median of each objective and constraint, and an interval that the
 * model believes to hold the true value with a probability of 95%. The interval leaves out the
 * noise of a measurement. Immutable.
 */
public final class Prediction extends Design {
  Prediction(Problem problem, double[] x, List<Estimate> outputs, String caveat) {
    super(problem, x, new double[0], outputs, caveat);
  }

  // These two were released as members of this class, and reflection may look for them here.

  @Override
  public double low(String name) {
    return super.low(name);
  }

  @Override
  public double high(String name) {
    return super.high(name);
  }
}
