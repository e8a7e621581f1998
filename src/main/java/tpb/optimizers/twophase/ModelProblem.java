package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import tpb.optimizers.twophase.LocalModel.Linearization;
import tpb.surrogate.internal.Rows;

/**
 * A scalar problem on a {@link LocalModel}: minimise g of the predicted objectives while no
 * predicted output is above its ceiling. It is solved by gradient projection, in which each step is
 * projected on the linearised constraints and then pulled back to the curved ones.
 */
final class ModelProblem {
  private static final int STEPS = 25;
  private static final int RESTORING_STEPS = 6;
  private static final int HALVINGS = 4;
  private static final int PROJECTION_SWEEPS = 60;

  /** Projections aim this far below a ceiling, since Newton's method approaches it from outside. */
  private static final double INSIDE = 1e-5;

  private final LocalModel model;
  private final ToDoubleFunction<double[]> function;
  private final int objectives;

  /** The ceilings on the model's scales. */
  private final double[] ceilings;

  private ModelProblem(LocalModel model, ToDoubleFunction<double[]> g, double[] ceilings) {
    this.model = model;
    this.function = g;
    this.objectives = model.objectiveCount();
    this.ceilings = ceilings;
  }

  /** Takes g, and the greatest allowed value of each output, which may be infinite. */
  static ModelProblem of(LocalModel model, ToDoubleFunction<double[]> g, double[] ceilings) {
    return new ModelProblem(model, g, compressed(model, ceilings));
  }

  /** Lowers each ceiling by a multiple of the model's standard error at a point. */
  ModelProblem withMargin(double[] point, double standardErrors) {
    double[] margins = MathArrays.scale(standardErrors, model.errors(point));
    return new ModelProblem(model, function, MathArrays.ebeSubtract(ceilings, margins));
  }

  /** Lowers the ceilings of the objectives to their predictions at a point. */
  ModelProblem withObjectivesBelow(double[] point) {
    double[] predicted = model.at(point).values();
    double[] lowered = ceilings.clone();
    for (int m = 0; m < objectives; m++) {
      lowered[m] = Math.min(ceilings[m], predicted[m] + 2 * INSIDE);
    }
    return new ModelProblem(model, function, lowered);
  }

  /** Returns the predicted merit of a point. */
  Merit meritAt(double[] point) {
    return merit(model.at(point).values());
  }

  /** Returns the merit of an evaluation. */
  Merit meritOf(Sample sample) {
    double value = function.applyAsDouble(sample.objectives());
    return new Merit(violation(compressed(model, sample.outputs())), value);
  }

  /** Returns a point near the start that is predicted to be feasible, or as nearly as it can. */
  double[] repair(double[] start, Region region) {
    return restore(model.at(start), region).point();
  }

  /** Returns a point of the region at which the predicted merit has a local optimum. */
  double[] minimize(double[] start, Region region) {
    Linearization here = restore(model.at(start), region);
    double length = region.width() / 2;
    for (int step = 0; step < STEPS && length > region.width() / 1000; step++) {
      double[] gradient = gradient(here);
      double norm = MathArrays.safeNorm(gradient);
      if (!(norm > 0 && Double.isFinite(norm))) {
        break;
      }
      double[] target = here.point().clone();
      Rows.add(target, -length / norm, gradient, 0, target.length);
      Linearization next = restore(model.at(project(target, here, region)), region);
      boolean better = merit(next.values()).compareTo(merit(here.values())) < 0;
      here = better ? next : here;
      length = better ? Math.min(2 * length, 20 * region.width()) : length / 3;
    }
    return here.point();
  }

  /** Takes damped Newton steps towards the feasible set. */
  private Linearization restore(Linearization start, Region region) {
    Linearization here = start;
    for (int step = 0; step < RESTORING_STEPS && violation(here.values()) > 0; step++) {
      Linearization next = model.at(project(here.point(), here, region));
      for (int halvings = 0; violation(next.values()) >= violation(here.values()); halvings++) {
        if (halvings == HALVINGS) {
          return here;
        }
        next = model.at(MathArrays.scale(0.5, MathArrays.ebeAdd(here.point(), next.point())));
      }
      here = next;
    }
    return here;
  }

  /**
   * Returns the point of the region nearest to the target that meets the linearised constraints, by
   * Hildreth's method, which raises one Lagrange multiplier at a time. If no point meets them all,
   * the result is a compromise.
   */
  private double[] project(double[] target, Linearization at, Region region) {
    double[] multipliers = new double[ceilings.length];
    double[] unclipped = target.clone();
    double[] point = region.clip(unclipped);
    boolean moved = true;
    for (int sweep = 0; sweep < PROJECTION_SWEEPS && moved; sweep++) {
      moved = false;
      for (int k = 0; k < ceilings.length; k++) {
        double[] normal = at.gradients()[k];
        double rise = Rows.dot(normal, point) - Rows.dot(normal, at.point());
        double excess = at.values()[k] + rise - ceilings[k] + INSIDE;
        if (excess > INSIDE / 2 || (excess < -INSIDE / 2 && multipliers[k] > 0)) {
          double slope = region.squaredSlope(normal, unclipped, excess > 0);
          double change = Math.max(-multipliers[k], excess / slope);
          if (Double.isFinite(change)) {
            multipliers[k] += change;
            Rows.add(unclipped, -change, normal, 0, unclipped.length);
            point = region.clip(unclipped);
            moved = true;
          }
        }
      }
    }
    return point;
  }

  /** The gradient of g, by the chain rule with differences in the objectives. */
  private double[] gradient(Linearization at) {
    double[] gradient = new double[at.point().length];
    double here = value(at.values());
    for (int m = 0; m < objectives; m++) {
      double[] shifted = at.values().clone();
      shifted[m] += INSIDE;
      Rows.add(gradient, value(shifted) - here, at.gradients()[m], 0, gradient.length);
    }
    return gradient;
  }

  private Merit merit(double[] compressed) {
    return new Merit(violation(compressed), value(compressed));
  }

  private double value(double[] compressed) {
    double[] values = new double[objectives];
    Arrays.setAll(values, m -> model.compression(m).invert(compressed[m]));
    return function.applyAsDouble(values);
  }

  private double violation(double[] compressed) {
    double sum = 0;
    for (int k = 0; k < ceilings.length; k++) {
      sum += Math.max(0, compressed[k] - ceilings[k]);
    }
    return sum;
  }

  private static double[] compressed(LocalModel model, double[] outputs) {
    double[] scaled = new double[outputs.length];
    Arrays.setAll(
        scaled,
        k -> Double.isInfinite(outputs[k]) ? outputs[k] : model.compression(k).apply(outputs[k]));
    return scaled;
  }

  /** How good a point is. The smaller violation wins, and then the smaller value of g. */
  record Merit(double violation, double value) implements Comparable<Merit> {
    @Override
    public int compareTo(Merit other) {
      int order = Double.compare(violation, other.violation);
      return order != 0 ? order : Double.compare(value, other.value);
    }
  }
}
