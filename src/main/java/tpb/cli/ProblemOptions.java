package tpb.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tpb.core.Problem;
import tpb.files.ProblemFile;
import tpb.problems.Problems;
import tpb.study.Study;

/** The options that say what the problem is: a file, a test problem's name, or bounds and names. */
final class ProblemOptions {
  @Option(
      names = "--problem",
      paramLabel = "FILE|NAME",
      description =
          "A problem file, as 'tpb init' writes it; or a test problem, such as re21, zdt1 or bbob-biobj:F:N:I.")
  private @Nullable String fileOrName;

  @Option(names = "--lower", paramLabel = "a,b", description = "The variables' lower bounds.")
  private @Nullable String lower;

  @Option(names = "--upper", paramLabel = "c,d", description = "The variables' upper bounds.")
  private @Nullable String upper;

  @Option(names = "--objectives", paramLabel = "M", description = "The number of objectives.")
  private @Nullable Integer objectiveCount;

  @Option(
      names = "--maximize",
      split = ",",
      paramLabel = "K",
      description = "Objectives for which larger is better, by name or by number from 1.")
  private @Nullable List<String> maximized;

  @Option(
      names = "--variable-names",
      split = ",",
      paramLabel = "NAME",
      description = "Default: x1, x2, ...")
  private @Nullable List<String> variableNames;

  @Option(
      names = "--objective-names",
      split = ",",
      paramLabel = "NAME",
      description = "Default: f1, f2, ...")
  private @Nullable List<String> objectiveNames;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Returns whether any option describes a problem. */
  boolean isGiven() {
    return fileOrName != null || anyBoundsOrNames();
  }

  /** Returns the problem that the options describe, or else the one that the study remembers. */
  Problem problem(Path folder) {
    if (fileOrName == null) {
      return !anyBoundsOrNames() && Study.existsIn(folder)
          ? Study.open(folder).problem()
          : builder().build();
    }
    if (anyBoundsOrNames()) {
      throw new IllegalArgumentException(
          "--problem %s describes the whole problem, so it takes no bounds or names"
              .formatted(fileOrName));
    }
    return isTestProblem()
        ? Problems.named(fileOrName)
        : ProblemFile.read(
            Path.of(fileOrName), Objects.requireNonNull(command).commandLine().getErr()::println);
  }

  /** A study's folder may have a test problem's name, so a folder does not count as a file. */
  boolean isTestProblem() {
    return fileOrName != null
        && !fileOrName.matches(".*[./\\\\].*")
        && !new File(fileOrName).isFile();
  }

  private boolean anyBoundsOrNames() {
    return Stream.of(lower, upper, objectiveCount, maximized, variableNames, objectiveNames)
        .anyMatch(Objects::nonNull);
  }

  private Problem.Builder builder() {
    if (lower == null || upper == null || (objectiveCount == null && objectiveNames == null)) {
      throw new IllegalArgumentException(
          "Describe the problem with --problem FILE, or with --lower, --upper and --objectives");
    }
    double[] lows = OptionLists.numbers("--lower", lower);
    double[] highs = OptionLists.numbers("--upper", upper);
    if (lows.length != highs.length) {
      throw new IllegalArgumentException(
          "--lower has %s bounds, but --upper has %s".formatted(lows.length, highs.length));
    }
    Problem.Builder builder = Problem.builder();
    List<String> variables = names("--variable-names", variableNames, "x", lows.length);
    for (int j = 0; j < lows.length; j++) {
      builder.variable(variables.get(j), lows[j], highs[j]);
    }
    int named = objectiveNames == null ? 0 : objectiveNames.size();
    int count = Objects.requireNonNullElse(objectiveCount, named);
    if (count < 1 || count > Problem.MAX_OBJECTIVES) {
      throw new IllegalArgumentException(
          "--objectives must be from 1 to %s, not %s".formatted(Problem.MAX_OBJECTIVES, count));
    }
    List<String> objectives = names("--objective-names", objectiveNames, "f", count);
    List<String> words = Objects.requireNonNullElse(maximized, List.of());
    List<String> toMaximize = words.stream().map(w -> objective(w.strip(), objectives)).toList();
    for (String name : objectives) {
      builder = toMaximize.contains(name) ? builder.maximize(name) : builder.minimize(name);
    }
    return builder;
  }

  private static List<String> names(
      String option, @Nullable List<String> given, String letter, int count) {
    if (given == null) {
      return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList();
    }
    if (given.size() != count) {
      throw new IllegalArgumentException(
          "%s needs %s names, not %s".formatted(option, count, given));
    }
    return given.stream().map(String::strip).toList();
  }

  /** Returns the name of the objective that a word means, which is its name or its number. */
  private static String objective(String word, List<String> objectives) {
    int position =
        objectives.contains(word) || !word.matches("\\d{1,9}")
            ? objectives.indexOf(word)
            : Integer.parseInt(word) - 1;
    if (position < 0 || position >= objectives.size()) {
      throw new IllegalArgumentException(
          "--maximize %s names no objective; give a number from 1 to %s, or one of %s"
              .formatted(word, objectives.size(), objectives));
    }
    return objectives.get(position);
  }
}
