package tpb.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tpb.common.internal.Text;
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
  @Nullable String fileOrName;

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

  /** Returns whether any option describes a problem. */
  boolean isGiven() {
    return fileOrName != null || anyBoundsOrNames();
  }

  /** Returns the study with the problem that the options describe, or that it remembers. */
  Study study(Path folder, Consumer<String> warnings) {
    if (!isGiven() && Study.existsIn(folder)) {
      return Study.open(folder);
    } else if (fileOrName == null) {
      return Study.of(folder, fromBounds());
    } else if (anyBoundsOrNames()) {
      throw Text.fault(
          "--problem %s describes the whole problem, so it takes no bounds or names", fileOrName);
    } else if (isTestProblem()) {
      return Study.of(folder, Problems.named(fileOrName));
    }
    return Study.of(folder, ProblemFile.read(Path.of(fileOrName), warnings));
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

  private Problem fromBounds() {
    if (lower == null || upper == null || (objectiveCount == null && objectiveNames == null)) {
      throw Text.fault(
          "Describe the problem with --problem FILE, or with --lower, --upper and --objectives");
    }
    double[] lows = OptionLists.numbers("--lower", lower);
    double[] highs = OptionLists.numbers("--upper", upper);
    if (lows.length != highs.length) {
      throw Text.fault("--lower has %s bounds, but --upper has %s", lows.length, highs.length);
    }
    Problem.Builder builder = Problem.builder();
    List<String> variables = names("--variable-names", variableNames, "x", lows.length);
    for (int j = 0; j < lows.length; j++) {
      builder.variable(variables.get(j), lows[j], highs[j]);
    }
    int named = objectiveNames == null ? 0 : objectiveNames.size();
    int count = Objects.requireNonNullElse(objectiveCount, named);
    if (count < 1 || count > Problem.MAX_OBJECTIVES) {
      throw Text.fault("--objectives must be from 1 to %s, not %s", Problem.MAX_OBJECTIVES, count);
    }
    List<String> objectives = names("--objective-names", objectiveNames, "f", count);
    Set<String> toMaximize = new HashSet<>();
    for (String word : Objects.requireNonNullElse(maximized, List.<String>of())) {
      int place = objectives.indexOf(word.strip());
      place = place < 0 ? NumberUtils.toInt(word.strip()) - 1 : place;
      if (place < 0 || place >= count) {
        throw Text.fault(
            "--maximize %s names no objective; give a number from 1 to %s, or one of %s",
            word.strip(), count, objectives);
      }
      toMaximize.add(objectives.get(place));
    }
    for (String name : objectives) {
      builder = toMaximize.contains(name) ? builder.maximize(name) : builder.minimize(name);
    }
    return builder.build();
  }

  private static List<String> names(
      String option, @Nullable List<String> given, String letter, int count) {
    if (given == null) {
      return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList();
    }
    if (given.size() != count) {
      throw Text.fault("%s needs %s names, not %s", option, count, given);
    }
    return given.stream().map(String::strip).toList();
  }
}
