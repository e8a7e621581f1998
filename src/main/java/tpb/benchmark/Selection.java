package tpb.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tpb.core.Budget;
import tpb.core.internal.Text;
import tpb.problems.BbobBiobj;

/** The problems of one dimension that all algorithms present there have run. */
final class Selection {
  private final int dimension;
  private final Budget budget;
  private final Map<String, Runs> present = new LinkedHashMap<>();
  private final List<RunKey> keys = new ArrayList<>();
  private final int offered;

  Selection(
      List<Runs> algorithms,
      int dimension,
      List<Integer> functions,
      List<Integer> instances,
      Budget budget) {
    this.dimension = dimension;
    this.budget = budget;
    for (int function : functions) {
      instances.forEach(instance -> keys.add(new RunKey(function, dimension, instance)));
    }
    for (Runs runs : algorithms) {
      if (keys.stream().anyMatch(runs.byKey()::containsKey)) {
        present.put(runs.algorithm(), runs);
      }
    }
    keys.removeIf(key -> present.values().stream().allMatch(runs -> runs.on(key).isEmpty()));
    offered = keys.size();
    present.values().forEach(runs -> keys.retainAll(runs.byKey().keySet()));
  }

  static List<Integer> membersOf(String group) {
    return Ranges.upTo(BbobBiobj.FUNCTIONS).stream()
        .filter(f -> BbobBiobj.group(f).equals(group))
        .toList();
  }

  int dimension() {
    return dimension;
  }

  Budget budget() {
    return budget;
  }

  int evaluations() {
    return budget.evaluations(dimension);
  }

  List<RunKey> keys() {
    return keys;
  }

  /** Returns how many problems at least one algorithm has run. */
  int offered() {
    return offered;
  }

  List<String> algorithms() {
    return List.copyOf(present.keySet());
  }

  boolean has(String algorithm) {
    return present.containsKey(algorithm);
  }

  List<Integer> functions() {
    return keys.stream().map(RunKey::function).distinct().toList();
  }

  /** Returns an algorithm's runs in the order of the keys, cut at the budget. */
  List<Run> runs(String algorithm) {
    return runs(algorithm, keys);
  }

  List<Run> runs(String algorithm, int function) {
    return runs(algorithm, keys.stream().filter(key -> key.function() == function).toList());
  }

  /** Names the functions for a figure's title. */
  String scope() {
    List<Integer> functions = functions();
    int first = functions.get(0);
    if (functions.size() == 1) {
      return "f" + first + " " + BbobBiobj.title(first);
    }
    String group = BbobBiobj.group(first);
    return functions.equals(membersOf(group))
        ? group.replaceAll("\\d-", "").replace("_", " / ")
        : Text.count(functions.size(), "function");
  }

  private List<Run> runs(String algorithm, List<RunKey> wanted) {
    Runs runs = present.get(algorithm);
    if (runs == null) {
      throw new IllegalArgumentException(
          "There are no runs of '%s' at N = %s, only of %s"
              .formatted(algorithm, dimension, algorithms()));
    }
    return wanted.stream().map(key -> runs.on(key).orElseThrow().cutAt(evaluations())).toList();
  }
}
