package tpb.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tpb.core.Problem;

/** Problems that use all that the builder can say, with awkward names and numbers. */
public final class RandomProblems {
  private static final List<String> WORDS =
      List.of(
          "a", "wall thickness", "µm", "a.b", "\"q\"", "it's", "C:\\new", "#", "=1+1", "収率", "😀");

  private RandomProblems() {}

  public static Problem of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder builder = Problem.builder().variable("p", 0, 1).variable("q", 0, 1);
    List<String> names = new ArrayList<>();
    for (int j = random.nextInt(7); j > 0; j--) {
      addVariable(builder, name(random, names), random);
    }
    for (int m = random.nextInt(1, 4); m > 0; m--) {
      addObjective(builder, name(random, names), random);
    }
    for (int c = random.nextInt(3); c > 0; c--) {
      addConstraint(builder, name(random, names), random);
    }
    names.stream()
        .filter(name -> random.nextInt(3) == 0)
        .forEach(n -> builder.unit(n, word(random)));
    if (random.nextBoolean()) {
      builder.rule(random.nextBoolean() ? "p + q == 1" : "p^2 <= q / 2").rule("p >= 0.1");
    }
    return random.nextBoolean() ? builder.name(word(random) + "\n\t").build() : builder.build();
  }

  /** Returns everything that can be asked of a problem, to compare two of them. */
  public static List<Object> facts(Problem problem) {
    List<Object> facts = new ArrayList<>(List.of(problem.name(), problem.rules()));
    for (var v : problem.variables()) {
      facts.add(List.of(v.name(), v.kind(), v.lower(), v.upper(), v.logarithmic(), v.unit()));
      facts.add(List.of(v.step(), Arrays.toString(v.levels()), v.labels()));
    }
    for (var o : problem.objectives()) {
      facts.add(List.of(o.name(), o.maximized(), o.limit(), o.noisy(), o.unit()));
    }
    for (var c : problem.constraints()) {
      facts.add(List.of(c.name(), c.atLeast(), c.atMost(), c.noisy(), c.unit()));
    }
    return facts;
  }

  private static void addVariable(Problem.Builder builder, String name, SplittableRandom random) {
    double low = positive(random);
    switch (random.nextInt(8)) {
      case 0 -> builder.variable(name, -low, positive(random));
      case 1 -> builder.logVariable(name, low, 1e3 * low);
      case 2 -> builder.integer(name, -random.nextInt(9), random.nextInt(1_000_000));
      case 3 -> builder.logInteger(name, 1, random.nextInt(2, 5000));
      case 4 -> builder.stepped(name, 0.1, random.nextInt(1, 9), 0.2);
      case 5 -> builder.levels(name, -low, 0, 2 * low);
      case 6 -> builder.logLevels(name, low, 10 * low, 300 * low);
      default ->
          builder.choice(
              name, IntStream.range(0, 3).mapToObj(k -> word(random) + k).toArray(String[]::new));
    }
  }

  private static void addObjective(Problem.Builder builder, String name, SplittableRandom random) {
    switch (random.nextInt(4)) {
      case 0 -> builder.minimize(name);
      case 1 -> builder.maximize(name).noisy(name);
      case 2 -> builder.minimize(name).atMost(name, positive(random));
      default -> builder.maximize(name).atLeast(name, -positive(random));
    }
  }

  private static void addConstraint(Problem.Builder builder, String name, SplittableRandom random) {
    switch (random.nextInt(3)) {
      case 0 -> builder.atMost(name, positive(random));
      case 1 -> builder.atLeast(name, positive(random)).noisy(name);
      default -> builder.atLeast(name, -positive(random)).atMost(name, positive(random));
    }
  }

  private static String name(SplittableRandom random, List<String> names) {
    names.add(word(random) + names.size());
    return names.get(names.size() - 1);
  }

  private static String word(SplittableRandom random) {
    return WORDS.get(random.nextInt(WORDS.size()));
  }

  private static double positive(SplittableRandom random) {
    return random.nextBoolean() ? random.nextInt(1, 100) : Math.pow(10, random.nextDouble(-30, 30));
  }
}
