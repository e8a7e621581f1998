package tpb.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns the paired differences of one algorithm against others into {@link Evidence}. */
final class Standings {
  private Standings() {}

  /** A lead in share, with the problems on which it was measured. */
  record Lead(Difference difference, CommonProblems problems) {
    Evidence evidence(String what) {
      return Evidence.of(what, difference, problems.keys().size(), basis(List.of(this)));
    }
  }

  /** The best possible rank loses only the clear duels, and the worst wins only the clear ones. */
  static Evidence rank(List<Lead> leads, List<String> absent) {
    List<String> better = new ArrayList<>();
    List<String> close = new ArrayList<>();
    for (Lead lead : leads) {
      Evidence duel = lead.evidence(lead.difference().second());
      if (duel.low() <= 0) {
        (duel.high() < 0 ? better : close).add(duel.measurement());
      }
    }
    int best = 1 + better.size();
    int worst = best + close.size();
    return new Evidence(
        best,
        worst,
        "rank %s of %s".formatted(best == worst ? best : best + " to " + worst, leads.size() + 1)
            + listed(", behind ", better)
            + listed(", close to ", close),
        basis(leads) + listed("; without ", absent));
  }

  private static String basis(List<Lead> leads) {
    Map<String, List<String>> bySample = new LinkedHashMap<>();
    for (Lead lead : leads) {
      bySample
          .computeIfAbsent(lead.problems().sample(), sample -> new ArrayList<>())
          .add(lead.difference().second());
    }
    CommonProblems first = leads.get(0).problems();
    return "N = %s, budget %s: %s against "
            .formatted(first.dimension(), first.budget(), leads.get(0).difference().first())
        + bySample.entrySet().stream()
            .map(group -> String.join(", ", group.getValue()) + " (" + group.getKey() + ")")
            .collect(Collectors.joining(" and "));
  }

  private static String listed(String opening, List<String> items) {
    return items.isEmpty() ? "" : opening + String.join(", ", items);
  }
}
