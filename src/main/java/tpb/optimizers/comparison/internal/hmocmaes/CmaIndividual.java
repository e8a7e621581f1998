package tpb.optimizers.comparison.internal.hmocmaes;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import tpb.core.Observation;
import tpb.optimizers.internal.Sampling;

/** A member of MO-CMA-ES with its own search distribution in the unit box. */
final class CmaIndividual {
  private static final double FIRST_STEP_SIZE = 0.05;
  private static final double TARGET_RATE = 2.0 / 11;
  private static final double RATE_MEMORY = 1.0 / 12;
  private static final double RATE_THRESHOLD = 0.44;

  /** On a plateau every step succeeds, and the step size would grow until it overflows. */
  private static final double MAX_STEP_SIZE = 1e6;

  final Observation observation;
  double stepSize = FIRST_STEP_SIZE;
  private double successRate = TARGET_RATE;
  private RealVector path;
  private RealMatrix covariance;

  CmaIndividual(Observation observation) {
    this.observation = observation;
    this.path = new ArrayRealVector(observation.x().length);
    this.covariance = MatrixUtils.createRealIdentityMatrix(path.getDimension());
  }

  /** Makes a child with the mean state of its parents, which may be one and the same. */
  CmaIndividual(Observation observation, CmaIndividual a, CmaIndividual b) {
    this.observation = observation;
    this.stepSize = (a.stepSize + b.stepSize) / 2;
    this.successRate = (a.successRate + b.successRate) / 2;
    this.path = a.path.add(b.path).mapDivide(2);
    this.covariance = a.covariance.add(b.covariance).scalarMultiply(0.5);
  }

  double[] values() {
    return observation.values();
  }

  /** Draws a direction from the normal distribution with this member's covariance. */
  double[] direction(RandomGenerator random) {
    double[] normal = new double[path.getDimension()];
    Arrays.setAll(normal, j -> Sampling.gaussian(random));
    try {
      return new CholeskyDecomposition(covariance, 1e-9, 0).getL().operate(normal);
    } catch (NonPositiveDefiniteMatrixException collapsed) {
      covariance = MatrixUtils.createRealIdentityMatrix(normal.length);
      return normal;
    }
  }

  void adaptStepSize(boolean success) {
    double damping = 1 + path.getDimension() / 2.0;
    successRate = (1 - RATE_MEMORY) * successRate + (success ? RATE_MEMORY : 0);
    double factor = StrictMath.exp((successRate - TARGET_RATE) / (damping * (1 - TARGET_RATE)));
    stepSize = Math.min(MAX_STEP_SIZE, stepSize * factor);
  }

  void adaptCovariance(double[] direction) {
    int n = direction.length;
    double pathRate = 2.0 / (n + 2);
    double covarianceRate = 2.0 / (n * n + 6);
    double kept = 1 - covarianceRate;
    path = path.mapMultiply(1 - pathRate);
    if (successRate < RATE_THRESHOLD) {
      path = path.combine(1, Math.sqrt(pathRate * (2 - pathRate)), new ArrayRealVector(direction));
    } else {
      // A high success rate means that the step is too short, so it is kept out of the path.
      kept += covarianceRate * pathRate * (2 - pathRate);
    }
    covariance =
        covariance.scalarMultiply(kept).add(path.outerProduct(path).scalarMultiply(covarianceRate));
  }
}
