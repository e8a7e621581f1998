package tpb.choice.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.special.Erf;

/**
 * Searches for the best design of which a wanted share of the copies is good. Counting copies is
 * too slow and too rough for a descent. So the descents keep a number of standard deviations from
 * each limit, and a count at their result corrects that number, as in sequential optimization and
 * reliability assessment (Du and Chen, 2004). An instance serves one request.
 */
final class YieldSearch {
  /** The number of standard deviations has about settled after so many corrections. */
  private static final int ROUNDS = 6;

  /**
   * A round aims at this part of the bad copies that are allowed, so as to end on the safe side.
   */
  private static final double AIM = 0.95;

  /** A design that has this part of them leaves too little to gain for another round. */
  private static final double NEAR_ENOUGH = 0.85;

  /** A share nearer than this to 0 or 1 says no more about the distance from the limits. */
  private static final double RAREST = 0.002;

  private final Copies copies;
  private final double wanted;
  private final Map<Candidate, Double> shares = new LinkedHashMap<>();

  YieldSearch(Copies copies, double wanted) {
    this.copies = copies;
    this.wanted = wanted;
  }

  /** Returns the first of some designs that has the wanted share. */
  Optional<Candidate> first(List<Candidate> ranked) {
    return ranked.stream().filter(design -> share(design) >= wanted).findFirst();
  }

  /** Returns the best design with the wanted share that a search of the models finds. */
  Optional<Candidate> predicted(
      ChoiceProblem request, Function<ChoiceProblem, Optional<Candidate>> search) {
    double aim = normalQuantile(1 - AIM * (1 - wanted));
    double deviations = Math.max(0, aim);
    double tooFew = 0;
    double tooMany = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && tooFew < tooMany; round++) {
      double factor = deviations;
      Optional<Candidate> found =
          search.apply(request.withMargin((x, limit) -> factor * copies.spread(x, limit)));
      double share = found.map(this::share).orElse(1.0);
      if (found.isPresent() && share >= wanted && 1 - share >= NEAR_ENOUGH * (1 - wanted)) {
        break;
      }
      tooFew = share < wanted ? deviations : tooFew;
      tooMany = share < wanted ? tooMany : deviations;
      deviations += aim - normalQuantile(share);
      if (!(deviations > tooFew && deviations < tooMany)) {
        deviations = Double.isFinite(tooMany) ? (tooFew + tooMany) / 2 : tooFew + 1;
      }
    }
    return shares.keySet().stream()
        .filter(design -> !design.evaluated() && share(design) >= wanted)
        .min(Comparator.comparingDouble(request::score));
  }

  /** Returns the design with the largest share among those that were tried. */
  Candidate mostRobust() {
    return Collections.max(shares.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private double share(Candidate design) {
    return shares.computeIfAbsent(
        design, unknown -> copies.expectedShare(design.x(), design.evaluated() ? wanted : 0));
  }

  private static double normalQuantile(double share) {
    return Math.sqrt(2) * Erf.erfInv(2 * Math.max(RAREST, Math.min(1 - RAREST, share)) - 1);
  }
}
