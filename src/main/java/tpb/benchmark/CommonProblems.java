package tpb.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.benchmark.internal.coco.Ranges;
import tpb.common.internal.Text;
import tpb.core.Budget;
import tpb.problems.BbobBiobj;

/**
 * The problems of one dimension that all algorithms have run, and the algorithms' scores on them.
 *
 * @param present the algorithms that have any run in this dimension, by name and in order
 * @param offered how many problems at least one algorithm has run
 */
record CommonProblems(
    int dimension, Budget budget, Map<String, Runs> present, List<RunKey> keys, int offered) {
  /** A gap below this counts as this, so that one solved problem cannot decide the mean. */
  private static final double GAP_FLOOR = 1e-5;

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

  /** Keeps the problems of one function. */
  CommonProblems on(int function) {
    List<RunKey> own = keys.stream().filter(key -> key.function() == function).toList();
    return new CommonProblems(dimension, budget, present, own, offered);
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
      throw Text.fault(
          "There are no runs of '%s' at N = %s, only of %s", algorithm, dimension, algorithms());
    }
    int length = budget.evaluations(dimension);
    return keys.stream().map(key -> runs.on(key).orElseThrow().cutAt(length)).toList();
  }

  Score score(String algorithm) {
    int[] all = IntStream.range(0, keys.size()).toArray();
    double share = share(algorithm).applyAsDouble(all);
    return new Score(algorithm, dimension, all.length, share, gap(algorithm).applyAsDouble(all));
  }

  /** Returns the fraction of targets reached, as a function of the positions of the problems. */
  ToDoubleFunction<int[]> share(String algorithm) {
    List<Run> runs = runs(algorithm);
    int[] targets = new int[runs.size()];
    int[] reached = new int[runs.size()];
    for (int i = 0; i < targets.length; i++) {
      double indicator = runs.get(i).finalIndicator();
      double[] values = Targets.expensive(keys.get(i).function(), dimension);
      targets[i] = values.length;
      reached[i] = (int) Arrays.stream(values).filter(target -> indicator <= target).count();
    }
    return chosen ->
        (double) IntStream.of(chosen).map(i -> reached[i]).sum()
            / IntStream.of(chosen).map(i -> targets[i]).sum();
  }

  /** Returns the geometric mean of the final indicator values, as such a function. */
  ToDoubleFunction<int[]> gap(String algorithm) {
    DoubleStream gaps = runs(algorithm).stream().mapToDouble(Run::finalIndicator);
    double[] logs = gaps.map(gap -> StrictMath.log(Math.max(GAP_FLOOR, gap))).toArray();
    return chosen ->
        StrictMath.exp(IntStream.of(chosen).mapToDouble(i -> logs[i]).average().orElseThrow());
  }

  /** Returns the first algorithm's lead in share, as evidence under this name. */
  Evidence lead(String what, String first, String second) {
    String basis = basis(first, second + " (" + sample() + ")");
    return Evidence.of(what, difference(first, second, this::share), basis);
  }

  /** Says what a comparison of an algorithm with its rivals rests on. */
  String basis(String algorithm, String rivals) {
    return "N = %s, budget %s: %s against %s".formatted(dimension, budget, algorithm, rivals);
  }

  /** Returns the first score less the second. The runs on each problem are resampled as a pair. */
  Difference difference(
      String first, String second, Function<String, ToDoubleFunction<int[]>> score) {
    ToDoubleFunction<int[]> a = score.apply(first);
    ToDoubleFunction<int[]> b = score.apply(second);
    return Difference.bootstrap(
        first, second, keys.size(), at -> a.applyAsDouble(at) - b.applyAsDouble(at));
  }
}
