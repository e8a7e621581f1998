package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.PointKey;

/**
 * Searches the predictions for the best new design for one request. Ordered variables move by
 * sequential linear programming with shrinking move limits, which follows the kinks and boundaries
 * where such designs lie. Discrete variables also change one at a time, and the lines between good
 * designs are searched. Nothing is random.
 */
final class DesignSearch {
  private static final int STARTS = 4;

  /** Starts lie this far apart in [-1, 1]^N. */
  private static final double START_DISTANCE = 0.3;

  /** To rank a start, exceeding a limit costs this many times as much as a worse objective. */
  private static final double PENALTY = 3;

  /** The first move limit of a descent, as a share of a variable's range. */
  private static final double FIRST_MOVE = 0.2;

  /** The step of a finite difference, as a share of the move limit. */
  private static final double DIFFERENCE = 0.02;

  private static final double LAST_LINE_STEP = 0.005;

  /**
   * With more variables, descents take long and the data say too little, so only lines are
   * searched.
   */
  private static final int MOST_DESCENDED = 20;

  private static final int SWEEPS = 5;
  private static final int DESCENTS_PER_SWEEP = 6;

  /** A finite space of at most this many designs is searched whole. */
  private static final int MOST_LISTED = 2000;

  private final UnitSpace space;
  private final Predictor predictor;
  private final Request request;
  private final boolean exploring;
  private final Set<PointKey> swept = new HashSet<>();
  private @Nullable Candidate best;

  /** The kinds of descent. Their move limits fall geometrically to the last one. */
  private enum Descent {
    QUICK(12, 2e-3, false),

    /**
     * Follows the medians alone. The width of an interval has a sharp minimum at each evaluation
     * and along each equality, where its finite differences mislead.
     */
    ON_MEDIANS(24, 2e-4, false),

    /** Follows the ends of the intervals, and so keeps to where the model is sure. */
    ON_INTERVALS(24, 2e-4, true);

    final int steps;
    final double lastMove;
    final boolean followsWidths;

    Descent(int steps, double lastMove, boolean followsWidths) {
      this.steps = steps;
      this.lastMove = lastMove;
      this.followsWidths = followsWidths;
    }
  }

  /** See {@link Predictor#doubts} for {@code exploring}. */
  DesignSearch(UnitSpace space, Predictor predictor, Request request, boolean exploring) {
    this.space = space;
    this.predictor = predictor;
    this.request = request;
    this.exploring = exploring;
  }

  /** Searches from several of the evaluated designs. */
  Optional<Candidate> thorough(List<Candidate> evaluated) {
    List<double[]> all = space.all(MOST_LISTED);
    if (!all.isEmpty()) {
      all.forEach(this::visit);
      return Optional.ofNullable(best);
    }
    searchLines(evaluated);
    if (space.dimension() > MOST_DESCENDED) {
      return Optional.ofNullable(best);
    }
    List<Candidate> starts = starts(evaluated);
    starts.forEach(start -> polish(start.x()));
    int sweeps = 0;
    while (sweeps < SWEEPS && sweep(best == null ? starts.get(0) : best)) {
      sweeps++;
    }
    return Optional.ofNullable(best);
  }

  /** Searches from the best of some designs only. */
  Optional<Candidate> quick(List<Candidate> known) {
    if (space.dimension() > MOST_DESCENDED) {
      searchLines(known);
    } else {
      polish(request.best(known).x());
    }
    return Optional.ofNullable(best);
  }

  /**
   * Searches the straight lines from the best design to the next best ones, on ever finer grids.
   */
  private void searchLines(List<Candidate> known) {
    double[] from = request.best(known).x();
    for (Candidate to :
        ranked(known).stream().filter(c -> !Arrays.equals(c.x(), from)).limit(STARTS).toList()) {
      double centre = 0.5;
      for (double step = 0.2; step > LAST_LINE_STEP; step /= 3) {
        List<Candidate> grid = new ArrayList<>();
        for (int k = -2; k <= 2; k++) {
          grid.add(visit(space.interpolate(from, to.x(), centre + k * step)));
        }
        centre += (grid.indexOf(request.best(grid)) - 2) * step;
      }
    }
  }

  private List<Candidate> starts(List<Candidate> evaluated) {
    List<Candidate> starts = new ArrayList<>(List.of(request.best(evaluated)));
    for (Candidate next : ranked(evaluated)) {
      if (starts.size() < STARTS
          && starts.stream().allMatch(start -> predictor.distance(start, next) > START_DISTANCE)) {
        starts.add(next);
      }
    }
    return starts;
  }

  /** Tries each change of one discrete variable. Returns false if that has been done before. */
  private boolean sweep(Candidate centre) {
    List<double[]> neighbours = space.neighbours(centre.x());
    if (neighbours.isEmpty() || !swept.add(new PointKey(centre.x()))) {
      return false;
    }
    ranked(neighbours.stream().map(this::visit).toList()).stream()
        .limit(DESCENTS_PER_SWEEP)
        .forEach(neighbour -> descend(neighbour.x(), Descent.QUICK));
    if (best != null && !Arrays.equals(best.x(), centre.x())) {
      polish(best.x());
    }
    return true;
  }

  private List<Candidate> ranked(List<Candidate> candidates) {
    return candidates.stream()
        .sorted(Comparator.comparingDouble(c -> request.score(c) + PENALTY * request.violation(c)))
        .toList();
  }

  private void polish(double[] start) {
    descend(start, Descent.ON_MEDIANS);
    descend(start, Descent.ON_INTERVALS);
  }

  private void descend(double[] start, Descent kind) {
    double[] design = start;
    double[] moves = new double[space.dimension()];
    double[] previous = new double[moves.length];
    Arrays.fill(moves, FIRST_MOVE);
    for (int i = 0; i < kind.steps; i++) {
      double[] point = space.encode(design);
      double[] step = step(point, visit(design), moves, kind.followsWidths);
      double cap = FIRST_MOVE * StrictMath.pow(kind.lastMove / FIRST_MOVE, (i + 1.0) / kind.steps);
      for (int j = 0; j < point.length; j++) {
        point[j] += step[j];
        // A variable that turns back has passed its best value.
        moves[j] = Math.min(cap, moves[j] * (step[j] * previous[j] < 0 ? 0.6 : 1.2));
      }
      previous = step;
      design = space.decode(point);
    }
    visit(design);
  }

  private double[] step(double[] point, Candidate here, double[] moves, boolean followsWidths) {
    double[] values = measures(here, point);
    double[][] slopes = new double[values.length][point.length];
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double cell = space.cell(j);
      if (space.isOrdered(j) && moves[j] >= cell) {
        lower[j] = Math.min(0, Math.max(-moves[j], cell / 2 - point[j]));
        upper[j] = Math.max(0, Math.min(moves[j], 1 - cell / 2 - point[j]));
        double difference = Math.max(cell, DIFFERENCE * moves[j]) * (point[j] > 0.5 ? -1 : 1);
        double[] near = point.clone();
        near[j] += difference;
        double[] design = space.decodeIgnoringRules(near);
        double[] there =
            measures(
                followsWidths ? predictor.predict(design) : predictor.predictLike(here, design),
                near);
        for (int i = 0; i < values.length; i++) {
          slopes[i][j] = (there[i] - values[i]) / difference;
        }
      }
    }
    return Arrays.equals(lower, upper)
        ? lower
        : LinearStep.of(
            values,
            slopes,
            request.terms(here).length,
            space.ruleMargins(point).length,
            lower,
            upper);
  }

  /** Returns the request's terms, and then everything that must be 0 or less. */
  private double[] measures(Candidate candidate, double[] point) {
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(request.terms(candidate)).forEachOrdered(all);
    Arrays.stream(request.excesses(candidate)).forEachOrdered(all);
    Arrays.stream(predictor.doubts(candidate, exploring)).forEachOrdered(all);
    Arrays.stream(space.ruleMargins(point)).forEachOrdered(all);
    return all.build().toArray();
  }

  /** Predicts a design, and remembers it if it is the best answer so far. */
  private Candidate visit(double[] design) {
    Candidate candidate = predictor.predict(design);
    if (request.isMetBy(candidate)
        && (best == null || request.score(candidate) < request.score(best))
        && predictor.admits(candidate, exploring)) {
      best = candidate;
    }
    return candidate;
  }
}
