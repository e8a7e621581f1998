package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.PointKey;
import tpb.model.internal.Estimate;
import tpb.model.internal.LocalSearch;
import tpb.model.internal.OutputModels;
import tpb.model.internal.ScaledSpace;
import tpb.surrogate.internal.SmoothFunction;

/**
 * Searches the predictions for the best new design for one request. Ordered variables move by local
 * descents, discrete variables also change one at a time, and the lines between good designs are
 * searched. A design counts only if its intervals are narrow and it will almost surely run. Nothing
 * is random.
 */
final class DesignSearch {
  /** An interval may reach this share of the value, or of the front's middle span, to each side. */
  private static final double WIDEST = 0.05;

  /** A thorough search descends from so many designs, this Euclidean distance apart in the cube. */
  private static final int STARTS = 4;

  private static final double START_DISTANCE = 0.3;

  /** To rank a start, exceeding a limit costs this many times as much as a worse objective. */
  private static final double PENALTY = 3;

  /** The half-widths of successive descents, each from the end of the one before. */
  private static final double[] HALF_WIDTHS = {0.8, 0.1};

  /** The step of a finite difference, as a share of the half-width. */
  private static final double DIFFERENCE = 0.002;

  /** A descent aims this far inside each limit, so that it does not end just outside. */
  private static final double INSIDE = 1e-4;

  /** A finer grid on a line gains less than the width of a typical interval. */
  private static final double LAST_LINE_STEP = 0.005;

  /** With more variables the data say too little for descents, so only lines are searched. */
  private static final int MOST_DESCENDED = 20;

  /** How often the best design may move on to a neighbour, and how many of those are adapted. */
  private static final int SWEEPS = 5;

  private static final int DESCENTS_PER_SWEEP = 6;

  /** A finite space of at most this many designs is searched whole. */
  private static final int MOST_LISTED = 2000;

  /** A list of candidates has no descents, so it is searched whole up to the size of any table. */
  private static final int MOST_CANDIDATES = 200_000;

  private final OutputModels models;
  private final ScaledSpace space;
  private final ChoiceProblem request;
  private final Purpose purpose;
  private final Set<PointKey> swept = new HashSet<>();
  private final Set<PointKey> interpolated = new HashSet<>();
  private @Nullable Candidate best;

  /** What a design is wanted for, which decides how sure the models must be of it. */
  enum Purpose {
    /** Its intervals must be narrow, and it must almost surely run. */
    ANSWER,
    /** It will be evaluated, so wide intervals do no harm. */
    EVALUATION,
    /** It only marks an end of the front, so it need only be likely to run. */
    SCALING
  }

  DesignSearch(OutputModels models, ChoiceProblem request, Purpose purpose) {
    this.models = models;
    this.request = request;
    this.purpose = purpose;
    space = models.data().space();
  }

  /** Searches from several of the evaluated designs. */
  Optional<Candidate> thorough(List<Candidate> evaluated) {
    List<double[]> all =
        space.all(space.dimension() == 1 && space.isChoice(0) ? MOST_CANDIDATES : MOST_LISTED);
    all.forEach(this::visit);
    // Even a listed design may be admitted only for lying between two that ran.
    searchLines(evaluated);
    if (all.isEmpty() && space.dimension() <= MOST_DESCENDED) {
      List<double[]> starts = starts(evaluated);
      starts.forEach(this::polish);
      int sweeps = 0;
      while (sweeps < SWEEPS && sweep(best == null ? starts.get(0) : pointOf(best))) {
        sweeps++;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Searches from the best of some designs only. */
  Optional<Candidate> quick(List<Candidate> known) {
    if (space.dimension() > MOST_DESCENDED) {
      searchLines(known);
    } else {
      polish(pointOf(request.best(known)));
    }
    return Optional.ofNullable(best);
  }

  /** Predicts the design at a share of the way from one to another. */
  Candidate between(Candidate from, Candidate to, double share) {
    double[] design = space.designAt(space.between(pointOf(from), pointOf(to), share));
    if (share >= 0 && share <= 1 && space.hasSameLabels(pointOf(from), pointOf(to))) {
      interpolated.add(new PointKey(design));
    }
    return consider(design);
  }

  /** Returns whether a design is new, and its prediction can be relied on. */
  boolean admits(Candidate candidate) {
    return models.data().rowsOf(candidate.x()).isEmpty()
        && doubts(candidate).allMatch(doubt -> doubt <= 0);
  }

  /**
   * Searches the straight lines from the best design to the next best ones, on ever finer grids.
   */
  private void searchLines(List<Candidate> known) {
    Candidate from = request.best(known);
    for (Candidate to :
        ranked(known).stream()
            .filter(c -> !Arrays.equals(c.x(), from.x()))
            .limit(STARTS)
            .toList()) {
      double centre = 0.5;
      for (double step = 0.2; step > LAST_LINE_STEP; step /= 3) {
        List<Candidate> grid = new ArrayList<>();
        for (int k = -2; k <= 2; k++) {
          grid.add(between(from, to, centre + k * step));
        }
        centre += (grid.indexOf(request.best(grid)) - 2) * step;
      }
    }
  }

  private List<double[]> starts(List<Candidate> evaluated) {
    List<double[]> starts = new ArrayList<>(List.of(pointOf(request.best(evaluated))));
    double apart = START_DISTANCE / Math.sqrt(space.dimension());
    for (Candidate next : ranked(evaluated)) {
      if (starts.size() < STARTS
          && starts.stream().allMatch(start -> space.distance(start, pointOf(next)) > apart)) {
        starts.add(pointOf(next));
      }
    }
    return starts;
  }

  /** Tries each change of one discrete variable. Returns false if that has been done before. */
  private boolean sweep(double[] centre) {
    List<double[]> neighbours = space.neighbours(centre);
    if (neighbours.isEmpty() || !swept.add(new PointKey(centre))) {
      return false;
    }
    ranked(neighbours.stream().map(this::visit).toList()).stream()
        .limit(DESCENTS_PER_SWEEP)
        .forEach(
            neighbour -> descend(pointOf(neighbour), HALF_WIDTHS[0], false, LocalSearch::adapt));
    if (best != null && !Arrays.equals(pointOf(best), centre)) {
      polish(pointOf(best));
    }
    return true;
  }

  private List<Candidate> ranked(List<Candidate> candidates) {
    return candidates.stream()
        .sorted(Comparator.comparingDouble(c -> request.score(c) + PENALTY * request.violation(c)))
        .toList();
  }

  /**
   * Following the ends of the intervals keeps to where the models are sure. But their width has a
   * sharp minimum at each evaluation, which can trap a descent, so another one follows the medians.
   */
  private void polish(double[] start) {
    for (boolean followsWidths : new boolean[] {false, true}) {
      double[] point = start;
      for (double halfWidth : HALF_WIDTHS) {
        point = descend(point, halfWidth, followsWidths, LocalSearch::minimize);
      }
    }
  }

  private interface Descent {
    double[] run(LocalSearch search, List<SmoothFunction> terms, double[] start);
  }

  private double[] descend(
      double[] start, double halfWidth, boolean followsWidths, Descent descent) {
    IdentityHashMap<double[], Candidate> bases = new IdentityHashMap<>();
    Candidate first = visit(start);
    List<SmoothFunction> all =
        LocalSearch.differentiate(
            space,
            measures(first).length,
            DIFFERENCE * halfWidth,
            (base, near) -> {
              Candidate here = bases.computeIfAbsent(base, this::visitIgnoringRules);
              double[] design = space.unscaled().decodeIgnoringRules(space.toBox(near));
              return measures(
                  Arrays.equals(base, near)
                      ? here
                      : followsWidths ? predict(design) : shifted(here, design));
            });
    int termCount = request.terms(first).length;
    LocalSearch search = new LocalSearch(space, all.subList(termCount, all.size()), halfWidth);
    double[] end = search.repair(descent.run(search, all.subList(0, termCount), start));
    visit(end);
    return end;
  }

  /** Returns the request's terms, and then everything that must be 0 or less. */
  private double[] measures(Candidate candidate) {
    return DoubleStream.concat(
            Arrays.stream(request.terms(candidate)),
            DoubleStream.concat(Arrays.stream(request.excesses(candidate)), doubts(candidate))
                .map(excess -> excess + INSIDE))
        .toArray();
  }

  /**
   * Returns one number per output and one for the failures, each above 0 if it gives cause for
   * doubt.
   */
  private DoubleStream doubts(Candidate candidate) {
    double[] doubts = new double[models.outputCount() + 1];
    for (int k = 0; k < models.outputCount(); k++) {
      Estimate estimate = candidate.outputs().get(k);
      double size = Math.max(request.scales().middleSpan(k), Math.abs(estimate.value()));
      // Under noise, the evaluated designs have wide intervals too.
      boolean exempt =
          purpose == Purpose.EVALUATION
              || models.data().outputs().get(k).noisy()
              || !request.concerns(k);
      doubts[k] = exempt ? -1 : estimate.halfWidth() / size - WIDEST;
    }
    doubts[models.outputCount()] =
        purpose == Purpose.SCALING
            ? models.failureExcess(candidate.x())
            : models.failureRisk(candidate.x(), interpolated.contains(new PointKey(candidate.x())));
    return Arrays.stream(doubts);
  }

  /** Leaves out the measurements that the request does not look at, since there may be many. */
  private Candidate predict(double[] design) {
    List<Estimate> outputs = new ArrayList<>();
    for (int k = 0; k < models.outputCount(); k++) {
      outputs.add(request.concerns(k) ? models.predict(k, design) : Estimate.exactly(Double.NaN));
    }
    return new Candidate(design, outputs, false);
  }

  /** Predicts the medians only, and gives them the intervals of a design nearby. */
  private Candidate shifted(Candidate nearby, double[] design) {
    List<Estimate> outputs = new ArrayList<>();
    for (Estimate known : nearby.outputs()) {
      int k = outputs.size();
      double shift = request.concerns(k) ? models.median(k, design) - known.value() : 0;
      outputs.add(new Estimate(known.value() + shift, known.low() + shift, known.high() + shift));
    }
    return new Candidate(design, outputs, false);
  }

  private double[] pointOf(Candidate candidate) {
    return space.pointOf(candidate.x());
  }

  private Candidate visit(double[] point) {
    return consider(space.designAt(point));
  }

  private Candidate visitIgnoringRules(double[] point) {
    return consider(space.unscaled().decodeIgnoringRules(space.toBox(point)));
  }

  /** Predicts a design, and remembers it if it is the best answer so far. */
  private Candidate consider(double[] given) {
    double[] design = space.unscaled().canonical(given);
    Candidate candidate = predict(design);
    if (request.isMetBy(candidate)
        && (best == null || request.score(candidate) < request.score(best))
        && space.unscaled().admits(design)
        && admits(candidate)) {
      best = candidate;
    }
    return candidate;
  }
}
