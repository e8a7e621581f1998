package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.bezier.Simplex;
import tpb.choice.internal.DesignSearch.Purpose;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.OutputModels;

/**
 * Answers a request with the best evaluated design, unless the models are sure of a better one. The
 * same question always gets the same answer.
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

  /** A sample searches for this many of its weights, and interpolates for the others. */
  private static final int MOST_SEARCHES = 24;

  /** With the searches above, this gives a curve of about 200 designs. */
  private static final int POINTS_PER_SEGMENT = 8;

  /** A model that was saved without its data answers from so many points of its simplex. */
  private static final int CURVE_POINTS = 4000;

  private final List<Output> outputs;
  private final List<Candidate> known;

  /** The best evaluated designs, and any predicted ends beyond them. */
  private final List<Candidate> whole;

  /** The same without the ends that might fail, so that each of these may be an answer. */
  private final List<Candidate> front;

  private final Scales scales;
  private final @Nullable OutputModels models;

  /** Whether there are models, and every one has passed its leave-one-out check. */
  private final boolean trusted;

  private Chooser(ProblemDefinition problem, List<Candidate> known, @Nullable OutputModels models) {
    this.known = known;
    this.models = models;
    outputs = problem.outputs();
    trusted =
        models != null
            && IntStream.range(0, outputs.size()).allMatch(k -> models.accuracy(k).trusted());
    int count = problem.objectives().size();
    List<Candidate> evaluated = Candidate.front(known, problem);
    Scales first = new Scales(outputs, count, evaluated, known);
    // A run may stop short of the front's ends, which would shift the knee and the weights.
    List<Candidate> withEnds = new ArrayList<>(evaluated);
    for (int m = 0; models != null && trusted && m < count; m++) {
      ChoiceProblem end = ChoiceProblem.weighted(first, Simplex.vertex(count, m));
      double reached = end.score(end.best(evaluated));
      new DesignSearch(models, first, end, Purpose.SCALING)
          .quick(evaluated)
          .filter(found -> end.score(found) < reached - LEAST_EXTENSION)
          .ifPresent(withEnds::add);
    }
    whole = Candidate.front(withEnds, problem);
    scales = new Scales(outputs, count, whole, known);
    front = Candidate.front(withEnds.stream().filter(this::isSafe).toList(), problem);
  }

  /** Chooses from the models of a table in which at least one row is feasible. */
  public static Chooser of(OutputModels models) {
    return new Chooser(models.data().problem(), Candidate.allEvaluated(models), models);
  }

  /** Chooses among the points of a Bezier simplex. */
  public static Chooser of(ModelFit curve) {
    List<Candidate> points =
        ModelFit.spread(curve.problem().objectives().size(), CURVE_POINTS).stream()
            .map(curve::at)
            .toList();
    return new Chooser(curve.problem(), points, null);
  }

  /** Returns the design for weights that sum to 1. */
  public Candidate at(double[] weights) {
    return answer(ChoiceProblem.weighted(scales, weights));
  }

  /** Returns a design for each of several weights, with less effort for each than {@link #at}. */
  public List<Candidate> sample(List<double[]> weights) {
    List<ChoiceProblem> requests =
        weights.stream().map(w -> ChoiceProblem.weighted(scales, w)).toList();
    List<Candidate> pool = new ArrayList<>(front);
    if (trusted) {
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

  /** Returns the knee, among the designs that meet the given requirements if there are any such. */
  public Candidate knee(Map<String, Double> ofInterest) {
    List<Limit> limits = limits(ofInterest);
    List<Candidate> inside =
        whole.stream().filter(ChoiceProblem.meeting(scales, limits).onMedians()::isMetBy).toList();
    int count = scales.objectiveCount();
    Scales own = inside.size() < 2 ? scales : new Scales(outputs, count, inside, known);
    double[] even = new double[count];
    Arrays.fill(even, 1.0 / count);
    boolean bulges = Knee.of(inside.isEmpty() ? whole : inside, c -> own.scaled(c, false)).bulges();
    ChoiceProblem request =
        bulges ? ChoiceProblem.meeting(own, List.of()) : ChoiceProblem.weighted(own, even);
    return answer(inside.isEmpty() ? request : request.within(limits));
  }

  /**
   * Returns the design that surely meets the requirements and is best in the other objectives, or
   * else the feasible evaluated design that comes nearest.
   */
  public Candidate nearest(Map<String, ? extends Number> requirements) {
    return answer(ChoiceProblem.meeting(scales, limits(requirements)));
  }

  /** Returns whether a design meets the requirements: surely, or else by its estimates. */
  public boolean meets(
      Candidate design, Map<String, ? extends Number> requirements, boolean surely) {
    return limits(requirements).stream()
        .allMatch(limit -> (surely ? limit : limit.onMedian()).excess(design) <= 0);
  }

  /** Returns the best and the worst value of an output on the front. */
  public double[] reach(String name) {
    int output = index(name, outputs.size());
    int sign = outputs.get(output).sign();
    Comparator<Candidate> order = Comparator.comparingDouble(c -> sign * c.value(output));
    return new double[] {
      Collections.min(front, order).value(output), Collections.max(front, order).value(output)
    };
  }

  /**
   * Returns up to so many different designs between two values of an objective, from coarse to
   * fine, so that any first few are spread over the interval.
   *
   * @param exploring whether they are to be evaluated, and so should be new rather than sure
   */
  public List<Candidate> between(
      String name, double from, double to, int count, boolean exploring) {
    int m = index(name, scales.objectiveCount());
    int sign = outputs.get(m).sign();
    double low = Math.max(sign * reach(name)[0], Math.min(sign * from, sign * to));
    double high = Math.min(sign * reach(name)[1], Math.max(sign * from, sign * to));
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
      return front.stream()
          .filter(c -> low <= sign * c.value(m) && sign * c.value(m) <= high)
          .limit(count)
          .toList();
    }
    return chosen;
  }

  private Optional<Candidate> inBand(ChoiceProblem request, boolean exploring, boolean thorough) {
    Candidate evaluated = request.best(front);
    if (models == null || !(exploring || trusted)) {
      return Optional.of(evaluated).filter(request.onMedians()::isMetBy);
    }
    DesignSearch search = search(request, exploring);
    Optional<Candidate> found = thorough ? search.thorough(front) : search.quick(front);
    return exploring
        ? found
        : Optional.of(better(request, evaluated, found)).filter(request.onMedians()::isMetBy);
  }

  /** A design adds nothing if it is chosen already, or if an evaluated one is surely better. */
  private boolean isWorthAdding(Candidate design, List<Candidate> chosen) {
    return chosen.stream().noneMatch(other -> Arrays.equals(other.x(), design.x()))
        && front.stream().noneMatch(other -> surelyBeats(other, design));
  }

  private boolean surelyBeats(Candidate a, Candidate b) {
    return IntStream.range(0, scales.objectiveCount())
        .allMatch(
            m -> {
              int sign = outputs.get(m).sign();
              return sign * a.end(m, sign) < sign * b.end(m, -sign);
            });
  }

  private Candidate answer(ChoiceProblem request) {
    Candidate evaluated = request.best(known);
    if (!request.isMetBy(evaluated)) {
      // The nearest miss must still be feasible, at least by its estimates.
      ChoiceProblem feasible = ChoiceProblem.meeting(scales, List.of()).onMedians();
      evaluated = request.best(known.stream().filter(feasible::isMetBy).toList());
    }
    return trusted ? better(request, evaluated, search(request, false).thorough(known)) : evaluated;
  }

  private DesignSearch search(ChoiceProblem request, boolean exploring) {
    return new DesignSearch(
        Objects.requireNonNull(models),
        scales,
        request,
        exploring ? Purpose.EVALUATION : Purpose.ANSWER);
  }

  private boolean isSafe(Candidate design) {
    return design.evaluated() || models == null || models.failureRisk(design.x(), false) <= 0;
  }

  private Candidate better(ChoiceProblem request, Candidate held, Optional<Candidate> found) {
    boolean confirmed = models != null && models.data().isConfirmed(held.x());
    double wanted = request.score(held) - (confirmed ? LEAST_GAIN_OVER_CONFIRMED : LEAST_GAIN);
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

  private List<Limit> limits(Map<String, ? extends Number> requirements) {
    List<Limit> limits = new ArrayList<>();
    requirements.forEach(
        (name, value) -> {
          int k = index(name, outputs.size());
          Output output = outputs.get(k);
          if (!Double.isFinite(value.doubleValue())) {
            throw new IllegalArgumentException(
                "The requirement on '%s' must be a finite number, not %s".formatted(name, value));
          }
          if (Double.isFinite(output.atLeast()) && Double.isFinite(output.atMost())) {
            throw new IllegalArgumentException(
                "A requirement on '%s' is ambiguous, because that constraint has two limits"
                    .formatted(name));
          }
          limits.add(new Limit(k, output.sign(), value.doubleValue(), true));
        });
    // The order of a map must not change the answer.
    limits.sort(Comparator.comparingInt(Limit::output));
    return limits;
  }

  private int index(String name, int count) {
    List<String> names = outputs.stream().limit(count).map(Output::name).toList();
    if (!names.contains(name)) {
      String kind = count > scales.objectiveCount() ? "objective or constraint" : "objective";
      throw new IllegalArgumentException(
          "There is no %s '%s'; choose from %s".formatted(kind, name, names));
    }
    return names.indexOf(name);
  }

  private static List<Integer> coarseToFine(int count) {
    return IntStream.rangeClosed(1, count)
        .boxed()
        .sorted(Comparator.comparing(Integer::reverse, Integer::compareUnsigned))
        .toList();
  }
}
