package tpb.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** One algorithm's lead in share over another, with the problems on which it was measured. */
record Duel(Difference lead, CommonProblems problems) {
  Evidence evidence(String what) {
    return Evidence.of(what, lead, problems.keys().size(), basis(List.of(this)));
  }

  /** The best possible rank loses only the clear duels, and the worst wins only the clear ones. */
  static Evidence rank(List<Duel> duels, List<String> absent) {
    List<String> better = new ArrayList<>();
    List<String> close = new ArrayList<>();
    for (Duel duel : duels) {
      Evidence lead = duel.evidence(duel.lead.second());
      if (lead.low() <= 0) {
        (lead.high() < 0 ? better : close).add(lead.measurement());
      }
    }
    int best = 1 + better.size();
    int worst = best + close.size();
    String rank =
        "rank " + (best == worst ? best : best + " to " + worst) + " of " + (duels.size() + 1);
    String rivals = listed(", behind ", better) + listed(", close to ", close);
    return new Evidence(best, worst, rank + rivals, basis(duels) + listed("; without ", absent));
  }

  private static String basis(List<Duel> duels) {
    Map<String, String> bySample = new LinkedHashMap<>();
    duels.forEach(
        d -> bySample.merge(d.problems.sample(), d.lead.second(), (a, b) -> a + ", " + b));
    StringJoiner rivals = new StringJoiner(" and ");
    bySample.forEach((sample, names) -> rivals.add(names + " (" + sample + ")"));
    Duel one = duels.get(0);
    return "N = %s, budget %s: %s against %s"
        .formatted(one.problems.dimension(), one.problems.budget(), one.lead.first(), rivals);
  }

  /** Returns the opening and the items, or nothing if there are none. */
  static String listed(String opening, List<String> items) {
    return items.isEmpty() ? "" : opening + String.join(", ", items);
  }
}
