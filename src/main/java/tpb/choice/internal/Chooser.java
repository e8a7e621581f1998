package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import tpb.bezier.Simplex;
import tpb.choice.internal.DesignSearch.Purpose;
import tpb.choice.internal.Offers.Offer;
import tpb.common.internal.Lazy;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.OutputModels;
import tpb.model.internal.TrainingTable;

/**
 * Answers a request with the best evaluated design, unless the models are sure of a better one. The
 * same question always gets the same answer. {@link Offers} states how evaluated designs are
 * ranked.
 */
public final class Chooser {
  /** A predicted design must gain this share of the front's range, or it is not worth the risk. */
  private static final double LEAST_GAIN = 1e-5;

  /**
   * It must gain more than this over a confirmed design, or confirming would never come to an end.
   */
  private static final double LEAST_GAIN_OVER_CONFIRMED = 0.003;

  /** A predicted end counts toward the front's range if it extends it by this share. */
  private static final double LEAST_EXTENSION = 0.002;

  /** A bulge must beat the best end of the front by this much in the sum. */
  private static final double LEAST_BULGE = 0.01;

  /** A sample searches for this many of its weights, and interpolates for the others. */
  private static final int MOST_SEARCHES = 24;

  /** With the searches above, this gives a curve of about 200 designs. */
  private static final int POINTS_PER_SEGMENT = 8;

  /** A model that was saved without its data answers from so many points of its simplex. */
  private static final int CURVE_POINTS = 4000;

  private final ProblemDefinition problem;
  private final List<Output> outputs;
  private final List<Candidate> known;
  private final List<Candidate> feasible;
  private final Reach evaluated;
  private final Supplier<Reach> extended = new Lazy<>(this::extendEnds);
  private final @Nullable OutputModels models;
  private final boolean evaluatedOnly;

  /**
   * A front and its scales.
   *
   * @param front the designs of the whole front that will almost surely run
   */
  private record Reach(List<Candidate> whole, List<Candidate> front, Scales scales) {}

  private Chooser(
      ProblemDefinition problem,
      List<Candidate> known,
      @Nullable OutputModels models,
      boolean evaluatedOnly) {
    this.problem = problem;
    this.known = known;
    this.models = models;
    this.evaluatedOnly = evaluatedOnly;
    outputs = problem.outputs();
    feasible = known.stream().filter(each -> each.isFeasible(problem)).toList();
    List<Candidate> front = Candidate.front(known, problem);
    evaluated = new Reach(front, front, new Scales(problem, front, known));
  }

  /** Chooses from the models of a table in which at least one row is feasible. */
  public static Chooser of(OutputModels models, boolean evaluatedOnly) {
    return new Chooser(
        models.data().problem(), Candidate.allEvaluated(models), models, evaluatedOnly);
  }

  /** Chooses among the points of a Bezier simplex. */
  public static Chooser of(ModelFit curve) {
    List<Candidate> points =
        ModelFit.spread(curve.problem().objectives().size(), CURVE_POINTS).stream()
            .map(curve::at)
            .toList();
    return new Chooser(curve.problem(), points, null, false);
  }

  /** Returns the evaluated designs that may be chosen, with the numbers that rank them. */
  public Offers offers() {
    TrainingTable data = Objects.requireNonNull(models).data();
    Scales scales = evaluated.scales;
    ChoiceProblem any = ChoiceProblem.meeting(scales, List.of());
    return new Offers(
        feasible.stream()
            .map(c -> new Offer(c.row(data), c.outputs(), scales.scaled(c, false), any.doubt(c)))
            .toList(),
        IntStream.range(0, outputs.size()).mapToDouble(scales::range).toArray());
  }

  /** Returns the design for weights that sum to 1. */
  public Candidate at(double[] weights) {
    return answer(ChoiceProblem.weighted(extended.get().scales, weights));
  }

  /** Returns a design for each of several weights, with less effort for each than {@link #at}. */
  public List<Candidate> sample(List<double[]> weights) {
    List<ChoiceProblem> requests =
        weights.stream().map(w -> ChoiceProblem.weighted(extended.get().scales, w)).toList();
    List<Candidate> pool = new ArrayList<>(front());
    if (mayPredict(requests.get(0))) {
      List<Candidate> anchors = new ArrayList<>();
      int count = Math.min(requests.size(), MOST_SEARCHES);
      for (int i = 0; i < count; i++) {
        ChoiceProblem request =
            requests.get((int) (i * (requests.size() - 1L) / Math.max(1, count - 1)));
        Optional<Candidate> found = search(request, false).quick(pool);
        anchors.add(better(request, request.best(pool), found));
        pool.add(anchors.get(i));
      }
      if (count < requests.size()) {
        pool.addAll(segments(anchors, search(requests.get(0), false)));
      }
    }
    return requests.stream().map(request -> request.best(pool)).toList();
  }

  /** Returns the knee, among the designs within the objectives' limits if there are any such. */
  public Candidate knee() {
    Reach reach = extended.get();
    List<Limit> limits =
        Limit.declared(outputs, 0, problem.objectives().size()).stream()
            .map(limit -> outputs.get(limit.output()).noisy() ? limit.onMedian() : limit)
            .toList();
    ChoiceProblem ofInterest = ChoiceProblem.meeting(reach.scales, limits).onMedians();
    List<Candidate> inside = reach.whole.stream().filter(ofInterest::isMetBy).toList();
    Scales own = inside.size() < 2 ? reach.scales : new Scales(problem, inside, known);
    double[] even = new double[own.objectiveCount()];
    Arrays.fill(even, 1.0 / even.length);
    ChoiceProblem request =
        bulges(inside.isEmpty() ? reach.whole : inside, own)
            ? ChoiceProblem.meeting(own, List.of())
            : ChoiceProblem.weighted(own, even);
    return answer(inside.isEmpty() ? request : request.within(limits));
  }

  /**
   * Returns the design that surely meets the requirements and is best in the other objectives, or
   * else the feasible evaluated design that comes nearest.
   */
  public Candidate nearest(List<Limit> requirements) {
    return answer(ChoiceProblem.meeting(evaluated.scales, requirements));
  }

  /** Returns whether a design meets the requirements: surely, or else by its estimates. */
  public static boolean meets(Candidate design, List<Limit> requirements, boolean surely) {
    return requirements.stream()
        .allMatch(limit -> (surely ? limit : limit.onMedian()).excess(design) <= 0);
  }

  /** Returns the best and the worst value of an output on the front. */
  public double[] reach(int output) {
    int sign = sign(output);
    Comparator<Candidate> order = Comparator.comparingDouble(c -> sign * c.value(output));
    return new double[] {
      Collections.min(front(), order).value(output), Collections.max(front(), order).value(output)
    };
  }

  /**
   * Returns up to so many different designs between two values of an objective, from coarse to
   * fine, so that any first few are spread over the interval.
   *
   * @param exploring whether they are to be evaluated, and so should be new rather than sure
   */
  public List<Candidate> between(int m, double from, double to, int count, boolean exploring) {
    Scales scales = extended.get().scales;
    int sign = sign(m);
    double low = Math.max(sign * reach(m)[0], Math.min(sign * from, sign * to));
    double high = Math.min(sign * reach(m)[1], Math.max(sign * from, sign * to));
    Limit notBelow = new Limit(m, -sign, sign * Math.min(sign * from, sign * to), false);
    List<Candidate> chosen = new ArrayList<>();
    for (int k : low <= high ? coarseToFine(count) : List.<Integer>of()) {
      double target = low + (high - low) * (k - 0.5) / count;
      ChoiceProblem request =
          ChoiceProblem.meeting(scales, List.of(new Limit(m, sign, sign * target, false)))
              .within(List.of(notBelow));
      // The best design in two or more other objectives may lie far below each of the targets.
      Limit band = new Limit(m, -sign, sign * (target - (high - low) / count), false);
      Stream.of(request, request.within(List.of(band)))
          .map(each -> inBand(each, exploring, count <= MOST_SEARCHES))
          .filter(found -> found.filter(c -> isWorthAdding(c, chosen)).isPresent())
          .findFirst()
          .ifPresent(found -> chosen.add(found.orElseThrow()));
    }
    if (chosen.isEmpty() && !exploring) {
      return front().stream()
          .filter(c -> low <= sign * c.value(m) && sign * c.value(m) <= high)
          .limit(count)
          .toList();
    }
    return chosen;
  }

  private Optional<Candidate> inBand(ChoiceProblem request, boolean exploring, boolean thorough) {
    Candidate held = request.best(front());
    if (models == null || !(exploring || mayPredict(request))) {
      return Optional.of(held).filter(request.onMedians()::isMetBy);
    }
    DesignSearch search = search(request, exploring);
    Optional<Candidate> found = thorough ? search.thorough(front()) : search.quick(front());
    return exploring
        ? found
        : Optional.of(better(request, held, found)).filter(request.onMedians()::isMetBy);
  }

  /** Returns 1 if smaller values are better on most of the front, and otherwise -1. */
  private int sign(int output) {
    Output declared = outputs.get(output);
    long below = front().stream().filter(c -> c.value(output) < declared.target()).count();
    return 2 * below > front().size() ? -1 : declared.sign();
  }

  /** A design adds nothing if it is chosen already, or if an evaluated one is surely better. */
  private boolean isWorthAdding(Candidate design, List<Candidate> chosen) {
    return chosen.stream().noneMatch(other -> Arrays.equals(other.x(), design.x()))
        && front().stream().noneMatch(other -> surelyBeats(other, design));
  }

  private boolean surelyBeats(Candidate a, Candidate b) {
    return IntStream.range(0, problem.objectives().size())
        .allMatch(m -> a.worstCost(m, outputs.get(m)) < b.bestCost(m, outputs.get(m)));
  }

  /**
   * Returns whether some design bulges toward the ideal point: it beats each end of the front in
   * the sum of the scaled objectives.
   */
  private static boolean bulges(List<Candidate> front, Scales scales) {
    List<double[]> points = front.stream().map(each -> scales.scaled(each, false)).toList();
    double least = points.stream().mapToDouble(StatUtils::sum).min().orElseThrow();
    return IntStream.range(0, scales.objectiveCount())
        .mapToObj(m -> Collections.min(points, Comparator.comparingDouble(point -> point[m])))
        .allMatch(end -> least < StatUtils.sum(end) - LEAST_BULGE);
  }

  private Candidate answer(ChoiceProblem request) {
    Candidate held = bestEvaluated(request);
    return mayPredict(request)
        ? better(request, held, search(request, false).thorough(known))
        : held;
  }

  private Candidate bestEvaluated(ChoiceProblem request) {
    return Collections.min(feasible, request.order());
  }

  private boolean isConfirmed(Candidate design) {
    return models != null && models.data().isConfirmed(design.x());
  }

  private boolean mayPredict(ChoiceProblem request) {
    return !evaluatedOnly && isTrusted(request);
  }

  /** Returns whether each model that a request needs has passed its leave-one-out check. */
  private boolean isTrusted(ChoiceProblem request) {
    return models != null
        && IntStream.range(0, outputs.size())
            .allMatch(k -> !request.concerns(k) || models.accuracy(k).trusted());
  }

  private List<Candidate> front() {
    return (evaluatedOnly ? evaluated : extended.get()).front;
  }

  /** A run may stop short of the front's ends, which would shift the knee and the weights. */
  private Reach extendEnds() {
    List<Candidate> withEnds = new ArrayList<>(evaluated.front);
    int count = problem.objectives().size();
    for (int m = 0; m < count; m++) {
      ChoiceProblem end = ChoiceProblem.weighted(evaluated.scales, Simplex.vertex(count, m));
      double reached = end.score(end.best(evaluated.front));
      if (models != null && isTrusted(end)) {
        new DesignSearch(models, end, Purpose.SCALING)
            .quick(evaluated.front)
            .filter(found -> end.score(found) < reached - LEAST_EXTENSION)
            .ifPresent(withEnds::add);
      }
    }
    List<Candidate> whole = Candidate.front(withEnds, problem);
    return new Reach(
        whole,
        Candidate.front(withEnds.stream().filter(this::isSafe).toList(), problem),
        new Scales(problem, whole, known));
  }

  private DesignSearch search(ChoiceProblem request, boolean exploring) {
    return new DesignSearch(
        Objects.requireNonNull(models), request, exploring ? Purpose.EVALUATION : Purpose.ANSWER);
  }

  private boolean isSafe(Candidate design) {
    return design.evaluated() || models == null || models.failureRisk(design.x(), false) <= 0;
  }

  private Candidate better(ChoiceProblem request, Candidate held, Optional<Candidate> found) {
    double wanted =
        request.score(held) - (isConfirmed(held) ? LEAST_GAIN_OVER_CONFIRMED : LEAST_GAIN);
    return found.filter(c -> !request.isMetBy(held) || request.score(c) < wanted).orElse(held);
  }

  /** Returns the reliable designs on the straight lines from each anchor to the next. */
  private static List<Candidate> segments(List<Candidate> anchors, DesignSearch search) {
    List<Candidate> points = new ArrayList<>();
    for (int i = 1; i < anchors.size(); i++) {
      for (int k = 1; k < POINTS_PER_SEGMENT; k++) {
        points.add(
            search.between(anchors.get(i - 1), anchors.get(i), (double) k / POINTS_PER_SEGMENT));
      }
    }
    return points.stream().filter(search::admits).toList();
  }

  private static List<Integer> coarseToFine(int count) {
    return IntStream.rangeClosed(1, count)
        .boxed()
        .sorted(Comparator.comparing(Integer::reverse, Integer::compareUnsigned))
        .toList();
  }
}
