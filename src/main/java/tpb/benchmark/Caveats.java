package tpb.benchmark;

import java.util.ArrayList;
import java.util.List;
import tpb.common.internal.Text;
import tpb.core.Budget;

/** Finds the ways in which a comparison could mislead its reader. */
final class Caveats {
  private Caveats() {}

  /** Returns a line for each: problems left out, and runs that were cut short or ended early. */
  static List<String> of(List<Runs> algorithms, List<CommonProblems> dimensions, Budget budget) {
    List<String> caveats = new ArrayList<>();
    for (CommonProblems common : dimensions) {
      if (common.keys().size() < common.offered()) {
        caveats.add(
            "At N = %s the algorithms have %s of %s in common; only those are compared"
                .formatted(
                    common.dimension(), common.keys().size(), Text.count(common.offered(), "run")));
      }
    }
    for (Runs runs : algorithms) {
      List<CommonProblems> own = dimensions.stream().filter(s -> s.has(runs.algorithm())).toList();
      if (own.isEmpty()) {
        caveats.add(
            runs.algorithm()
                + " has no run on the chosen problems; only instances 1-10 are scored");
      }
      int longer = 0;
      int shorter = 0;
      for (CommonProblems common : own) {
        for (RunKey key : common.keys()) {
          long made = runs.on(key).orElseThrow().evaluations();
          longer += made > common.evaluations() ? 1 : 0;
          shorter += made < common.evaluations() ? 1 : 0;
        }
      }
      if (longer > 0 && Provenance.plansByBudget(runs)) {
        caveats.add(
            "%s plans by its budget, and cutting %s short at %s understates it; run it with that budget"
                .formatted(runs.algorithm(), Text.count(longer, "run"), budget));
      }
      if (shorter > 0) {
        caveats.add(
            "%s has %s of fewer than %s evaluations, scored as they ended"
                .formatted(runs.algorithm(), Text.count(shorter, "run"), budget));
      }
    }
    return caveats;
  }
}
