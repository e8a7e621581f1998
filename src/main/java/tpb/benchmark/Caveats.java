package tpb.benchmark;

import java.util.ArrayList;
import java.util.List;
import tpb.core.Budget;
import tpb.core.internal.Text;

/** Finds the ways in which a comparison could mislead its reader. */
final class Caveats {
  private Caveats() {}

  static List<String> of(List<Runs> algorithms, List<Selection> selections, Budget budget) {
    List<String> caveats = new ArrayList<>();
    for (Selection selection : selections) {
      if (selection.keys().size() < selection.offered()) {
        caveats.add(
            "At N = %s the algorithms have %s of %s in common; only those are compared"
                .formatted(
                    selection.dimension(),
                    selection.keys().size(),
                    Text.count(selection.offered(), "run")));
      }
    }
    for (Runs runs : algorithms) {
      List<Selection> own = selections.stream().filter(s -> s.has(runs.algorithm())).toList();
      if (own.isEmpty()) {
        caveats.add(
            runs.algorithm()
                + " has no run on the chosen problems; only instances 1-10 are scored");
      }
      int longer = 0;
      int shorter = 0;
      for (Selection selection : own) {
        for (RunKey key : selection.keys()) {
          long made = runs.on(key).orElseThrow().evaluations();
          longer += made > selection.evaluations() ? 1 : 0;
          shorter += made < selection.evaluations() ? 1 : 0;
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
