package tpb.optimizers.comparison.internal.hmocmaes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import tpb.core.Box;
import tpb.core.Dominance;
import tpb.core.Evaluator;
import tpb.core.Observation;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.comparison.internal.shared.Rival;
import tpb.optimizers.internal.Exploration;
import tpb.optimizers.internal.Sampling;

/**
 * An approximation of HMO-CMA-ES: BOBYQA on weighted sums for 10N evaluations, then a (mu + 1)
 * MO-CMA-ES whose population slowly grows. Most of its constants are unconfirmed; docs/rivals.md
 * says which.
 *
 * <p>I. Loshchilov and T. Glasmachers, "Anytime bi-objective optimization with a hybrid
 * multi-objective CMA-ES (HMO-CMA-ES)", GECCO 2016 Companion.
 */
public final class HmoCmaEs {
  private static final Rival.Capacity CAPACITY = new Rival.Capacity(2, 2, Integer.MAX_VALUE);

  /** The optimizer, which has no settings. */
  public static final Optimizer RIVAL =
      new Rival("hmo-cma-es", "approximation", CAPACITY, false, run -> new HmoCmaEs(run).search());

  private static final int FIRST_SIZE = 5;
  private static final int GROWTH_PERIOD_PER_VARIABLE = 50;
  private static final double BLEND_PROBABILITY = 0.1;

  private final Evaluator evaluator;
  private final Box box;
  private final RandomGenerator random;
  private final List<CmaIndividual> population = new ArrayList<>();
  private int size = FIRST_SIZE;

  private HmoCmaEs(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.box = evaluator.box();
    this.random = evaluator.random();
  }

  private void search() {
    if (Exploration.untilSuccesses(evaluator, 1) == 0) {
      return;
    }
    new WarmStart(evaluator).run();
    List<Observation> successes =
        evaluator.history().stream().filter(Observation::succeeded).toList();
    Lists.fronts(successes, Observation::values, size)
        .forEach(front -> front.forEach(point -> population.add(new CmaIndividual(point))));
    shrink();
    evaluator.beginPhase("evolution");
    while (evaluator.remaining() > 0) {
      if (random.nextDouble() < BLEND_PROBABILITY) {
        blend();
      } else {
        mutate();
      }
      int spent = evaluator.budget() - evaluator.remaining();
      int evolved = spent / box.dimension() - WarmStart.EVALUATIONS_PER_VARIABLE;
      size = FIRST_SIZE + Math.max(0, evolved) / GROWTH_PERIOD_PER_VARIABLE;
    }
  }

  private void blend() {
    CmaIndividual a = Lists.any(population, random);
    CmaIndividual b = Lists.any(population, random);
    double share = 0.5 + 0.5 * Sampling.gaussian(random);
    Observation child = step(a, share, MathArrays.ebeSubtract(unit(b), unit(a)));
    offer(new CmaIndividual(child, a, b));
  }

  private void mutate() {
    CmaIndividual parent =
        Lists.any(Dominance.nonDominated(population, CmaIndividual::values), random);
    double[] direction = parent.direction(random);
    CmaIndividual child =
        new CmaIndividual(step(parent, parent.stepSize, direction), parent, parent);
    // The parent is non-dominated, so the child's front is no worse if nothing dominates it.
    boolean leads =
        population.stream()
            .noneMatch(member -> Dominance.dominates(member.values(), child.values()));
    boolean success = offer(child) && leads;
    parent.adaptStepSize(success);
    if (success) {
      child.adaptStepSize(true);
      child.adaptCovariance(direction);
    }
  }

  private Observation step(CmaIndividual from, double length, double[] direction) {
    double[] start = unit(from);
    double[] end = MathArrays.ebeAdd(start, MathArrays.scale(length, direction));
    return evaluator.evaluate(Arrays.equals(start, end) ? from.observation.x() : box.fromUnit(end));
  }

  /** Returns whether the child stays. A failure or a copy of a member never does. */
  private boolean offer(CmaIndividual child) {
    if (!child.observation.succeeded()
        || population.stream().anyMatch(member -> member.observation.equals(child.observation))) {
      return false;
    }
    population.add(child);
    shrink();
    return population.contains(child);
  }

  private void shrink() {
    while (population.size() > size) {
      List<List<CmaIndividual>> fronts =
          Lists.fronts(population, CmaIndividual::values, population.size());
      population.remove(leastContributor(fronts.get(fronts.size() - 1)));
    }
  }

  /**
   * Returns the member with the least hypervolume contribution. The front's two ends are kept if
   * possible.
   */
  private CmaIndividual leastContributor(List<CmaIndividual> front) {
    if (front.size() <= 2) {
      return Lists.any(front, random);
    }
    List<CmaIndividual> sorted =
        front.stream().sorted(Comparator.comparingDouble(m -> m.values()[0])).toList();
    Box range = Box.around(sorted.stream().map(CmaIndividual::values).toList());
    List<double[]> f = sorted.stream().map(member -> range.toUnit(member.values())).toList();
    double[] own = new double[f.size() - 2];
    Arrays.setAll(own, i -> (f.get(i + 2)[0] - f.get(i + 1)[0]) * (f.get(i)[1] - f.get(i + 1)[1]));
    double least = Arrays.stream(own).min().orElseThrow();
    List<Integer> ties = Lists.positions(own.length).stream().filter(i -> own[i] == least).toList();
    return sorted.get(1 + Lists.any(ties, random));
  }

  private double[] unit(CmaIndividual member) {
    return box.toUnit(member.observation.x());
  }
}
