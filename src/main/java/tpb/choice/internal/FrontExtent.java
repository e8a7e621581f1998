package tpb.choice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import tpb.bezier.Simplex;
import tpb.choice.internal.DesignSearch.Purpose;
import tpb.definition.internal.ProblemDefinition;
import tpb.model.internal.OutputModels;

/**
 * A front with the scales that it sets, and its knee.
 *
 * @param known all the designs that the front was drawn from
 */
record FrontExtent(
    ProblemDefinition problem, List<Candidate> known, List<Candidate> front, Scales scales) {
  /** A predicted end counts toward the front's range if it extends it by this share. */
  private static final double LEAST_EXTENSION = 0.002;

  /** A bulge must beat the best end of the front by this much in the sum. */
  private static final double LEAST_BULGE = 0.01;

  static FrontExtent of(ProblemDefinition problem, List<Candidate> known, List<Candidate> among) {
    List<Candidate> front = Candidate.front(among, problem);
    return new FrontExtent(problem, known, front, new Scales(problem, front, known));
  }

  /** A run may stop short of the front's ends, which would shift the knee and the weights. */
  FrontExtent withPredictedEnds(OutputModels models) {
    List<Candidate> withEnds = new ArrayList<>(front);
    int count = scales.objectiveCount();
    for (int m = 0; m < count; m++) {
      ChoiceProblem end = ChoiceProblem.weighted(scales, Simplex.vertex(count, m));
      double reached = end.score(end.best(front));
      if (end.isTrusted(models)) {
        new DesignSearch(models, end, Purpose.SCALING)
            .quick(front)
            .filter(found -> end.score(found) < reached - LEAST_EXTENSION)
            .ifPresent(withEnds::add);
      }
    }
    return of(problem, known, withEnds);
  }

  /**
   * Asks for the design that bulges most toward the ideal point, or without a bulge for the most
   * evenly good one. Designs beyond an objective's limit count only if all are.
   */
  ChoiceProblem knee() {
    List<Limit> limits =
        Limit.declared(problem.outputs(), 0, scales.objectiveCount()).stream()
            .map(limit -> problem.outputs().get(limit.output()).noisy() ? limit.onMedian() : limit)
            .toList();
    List<Candidate> inside =
        front.stream().filter(ChoiceProblem.meeting(scales, limits).onMedians()::isMetBy).toList();
    Scales own = inside.size() < 2 ? scales : new Scales(problem, inside, known);
    double[] even = new double[own.objectiveCount()];
    Arrays.fill(even, 1.0 / even.length);
    ChoiceProblem request =
        bulges(inside.isEmpty() ? front : inside, own)
            ? ChoiceProblem.meeting(own, List.of())
            : ChoiceProblem.weighted(own, even);
    return inside.isEmpty() ? request : request.within(limits);
  }

  /** Returns whether some design beats each end of a front in the sum of the scaled objectives. */
  private static boolean bulges(List<Candidate> designs, Scales scales) {
    List<double[]> points = designs.stream().map(each -> scales.scaled(each, false)).toList();
    double least = points.stream().mapToDouble(StatUtils::sum).min().orElseThrow();
    return IntStream.range(0, scales.objectiveCount())
        .mapToObj(m -> Collections.min(points, Comparator.comparingDouble(point -> point[m])))
        .allMatch(end -> least < StatUtils.sum(end) - LEAST_BULGE);
  }
}
