package tpb.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tpb.benchmark.internal.coco.Ranges;
import tpb.common.internal.Text;
import tpb.core.Budget;
import tpb.problems.BbobBiobj;

/**
 * The problems of one dimension on which algorithms are compared: those that all of them have run.
 *
 * @param present the algorithms that have any run in this dimension, by name and in order
 * @param offered how many problems at least one algorithm has run
 */
record CommonProblems(
    int dimension, Budget budget, Map<String, Runs> present, List<RunKey> keys, int offered) {
  /** Finds them among the candidates, which must be all of one dimension. */
  static CommonProblems of(List<Runs> algorithms, List<RunKey> candidates, Budget budget) {
    Map<String, Runs> present = new LinkedHashMap<>();
    algorithms.stream()
        .filter(runs -> candidates.stream().anyMatch(runs.byKey::containsKey))
        .forEach(runs -> present.put(runs.algorithm(), runs));
    List<RunKey> keys = new ArrayList<>(candidates);
    keys.removeIf(key -> present.values().stream().allMatch(runs -> runs.on(key).isEmpty()));
    int offered = keys.size();
    present.values().forEach(runs -> keys.retainAll(runs.byKey.keySet()));
    return new CommonProblems(candidates.get(0).dimension(), budget, present, keys, offered);
  }

  /** Returns the functions of one of COCO's groups. */
  static List<Integer> membersOf(String group) {
    return Ranges.upTo(BbobBiobj.FUNCTIONS).stream()
        .filter(f -> BbobBiobj.group(f).equals(group))
        .toList();
  }

  int evaluations() {
    return budget.evaluations(dimension);
  }

  /** Returns the names of the algorithms that are present. */
  List<String> algorithms() {
    return List.copyOf(present.keySet());
  }

  /** Returns whether an algorithm is present. */
  boolean has(String algorithm) {
    return present.containsKey(algorithm);
  }

  /** Returns the functions of the problems. */
  List<Integer> functions() {
    return keys.stream().map(RunKey::function).distinct().toList();
  }

  /** Says how many runs each algorithm has here, and on which functions and instances. */
  String sample() {
    List<Integer> instances = keys.stream().map(RunKey::instance).distinct().sorted().toList();
    List<Integer> functions = functions();
    return "%s each: %s, %s %s"
        .formatted(
            Text.count(keys.size(), "run"),
            functions.size() == 1 ? "f" + functions.get(0) : functions.size() + " functions",
            instances.size() == 1 ? "instance" : "instances",
            Ranges.text(instances));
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

  /** Returns an algorithm's runs in the order of the keys, cut at the budget. */
  List<Run> runs(String algorithm) {
    Runs runs = present.get(algorithm);
    if (runs == null) {
      throw new IllegalArgumentException(
          "There are no runs of '%s' at N = %s, only of %s"
              .formatted(algorithm, dimension, algorithms()));
    }
    return keys.stream().map(key -> runs.on(key).orElseThrow().cutAt(evaluations())).toList();
  }
}
