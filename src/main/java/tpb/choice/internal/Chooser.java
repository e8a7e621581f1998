package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  /** A sample searches for this many of its weights, and interpolates for the others. */
  private static final int MOST_SEARCHES = 24;

  /** With the searches above, this gives a curve of about 200 designs. */
  private static final int POINTS_PER_SEGMENT = 8;

  /** A request that would be refused is tried again from the best of so many predicted designs. */
  private static final int FRONT_STARTS = 200;

  /** A model that was saved without its data answers from so many points of its simplex. */
  private static final int CURVE_POINTS = 4000;

  private final ProblemDefinition problem;
  private final List<Output> outputs;
  private final List<Candidate> known;
  private final List<Candidate> feasible;
  private final FrontExtent evaluated;
  private final Supplier<FrontExtent> extended;

  /** The best evaluated designs, and any predicted ends beyond them that may be an answer. */
  private final Supplier<List<Candidate>> front = new Lazy<>(this::findFront);

  private final @Nullable OutputModels models;
  private final Terms terms;

  /**
   * What holds for every answer.
   *
   * @param leastShare the share of its built copies that must be good, or 0
   */
  public record Terms(boolean evaluatedOnly, double leastShare) {
    /** Any design will do. */
    public static final Terms NONE = new Terms(false, 0);
  }

  private Chooser(
      ProblemDefinition problem,
      List<Candidate> known,
      @Nullable OutputModels models,
      Terms terms) {
    this.problem = problem;
    this.known = known;
    this.models = models;
    this.terms = terms;
    outputs = problem.outputs();
    feasible = known.stream().filter(each -> each.isFeasible(problem)).toList();
    evaluated = FrontExtent.of(problem, known, known);
    extended = new Lazy<>(() -> models == null ? evaluated : evaluated.withPredictedEnds(models));
  }

  /** Chooses from the models of a table in which at least one row is feasible. */
  public static Chooser of(OutputModels models, Terms terms) {
    return new Chooser(models.data().problem(), Candidate.allEvaluated(models), models, terms);
  }

  /** Chooses among the points of a Bezier simplex. */
  public static Chooser of(ModelFit curve) {
    List<Candidate> points =
        ModelFit.spread(curve.problem().objectives().size(), CURVE_POINTS).stream()
            .map(curve::at)
            .toList();
    return new Chooser(curve.problem(), points, null, Terms.NONE);
  }

  /** Returns the evaluated designs that may be chosen, with the numbers that rank them. */
  public Offers offers() {
    TrainingTable data = Objects.requireNonNull(models).data();
    Scales scales = evaluated.scales();
    ChoiceProblem any = ChoiceProblem.meeting(scales, List.of());
    return new Offers(
        feasible.stream()
            .map(c -> new Offer(c.row(data), c.outputs(), scales.scaled(c, false), any.doubt(c)))
            .toList(),
        IntStream.range(0, outputs.size()).mapToDouble(scales::range).toArray());
  }

  /** Returns the design for weights that sum to 1. */
  public Candidate at(double[] weights) {
    return answer(ChoiceProblem.weighted(extended.get().scales(), weights), List.of());
  }

  /** Returns a design for each of several weights, with less effort for each than {@link #at}. */
  public List<Candidate> sample(List<double[]> weights) {
    if (terms.leastShare > 0) {
      return weights.stream().map(this::at).toList();
    }
    List<ChoiceProblem> requests =
        weights.stream().map(w -> ChoiceProblem.weighted(extended.get().scales(), w)).toList();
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
    return answer(extended.get().knee(), List.of());
  }

  /**
   * Returns the design that surely meets the requirements and is best in the other objectives, or
   * else the feasible evaluated design that comes nearest.
   */
  public Candidate nearest(List<Limit> requirements) {
    return answer(ChoiceProblem.meeting(evaluated.scales(), requirements), requirements);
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
    Scales scales = extended.get().scales();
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
    if (terms.leastShare > 0 && !exploring) {
      return Optional.of(answer(request, List.of())).filter(request.onMedians()::isMetBy);
    }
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

  /** Copies must meet the constraints and these of the request's limits. */
  private Candidate answer(ChoiceProblem request, List<Limit> requirements) {
    Function<ChoiceProblem, Optional<Candidate>> search =
        each -> mayPredict(each) ? search(each, false).thorough(known) : Optional.empty();
    if (terms.leastShare == 0) {
      Candidate held = Collections.min(feasible, request.order());
      Optional<Candidate> found = search.apply(request);
      if (found.isEmpty() && !request.isMetBy(held) && mayPredict(request)) {
        found =
            search(request, false)
                .quick(sample(ModelFit.spread(problem.objectives().size(), FRONT_STARTS)));
      }
      return better(request, held, found);
    }
    YieldSearch robust =
        new YieldSearch(new Copies(Objects.requireNonNull(models), requirements), terms.leastShare);
    Optional<Candidate> held = robust.first(feasible.stream().sorted(request.order()).toList());
    Optional<Candidate> found = robust.predicted(request, search);
    return held.map(design -> better(request, design, found))
        .or(() -> found)
        .orElseGet(robust::mostRobust);
  }

  private boolean isConfirmed(Candidate design) {
    return models != null && models.data().isConfirmed(design.x());
  }

  private boolean mayPredict(ChoiceProblem request) {
    return !terms.evaluatedOnly && models != null && request.isTrusted(models);
  }

  private List<Candidate> front() {
    return front.get();
  }

  private List<Candidate> findFront() {
    Stream<Candidate> ends = terms.evaluatedOnly ? Stream.empty() : extended.get().front().stream();
    return Candidate.front(
        Stream.concat(evaluated.front().stream(), ends.filter(c -> !c.evaluated() && isSafe(c)))
            .toList(),
        problem);
  }

  private DesignSearch search(ChoiceProblem request, boolean exploring) {
    return new DesignSearch(
        Objects.requireNonNull(models), request, exploring ? Purpose.EVALUATION : Purpose.ANSWER);
  }

  private boolean isSafe(Candidate design) {
    return models == null || models.failureRisk(design.x(), false) <= 0;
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
