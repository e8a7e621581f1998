package tpb.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tpb.common.internal.Numbers;
import tpb.core.Budget;
import tpb.optimizers.Optimizers;
import tpb.study.EarlierData;
import tpb.study.Study;

/** The options that steer a study. What is not given is taken from its journal. */
final class StudyOptions {
  @Option(
      names = "--budget",
      description = "The most evaluations of the whole study: 40, or 20N for 20 per variable.")
  private @Nullable String budget;

  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      completionCandidates = Subcommand.OptimizerNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: tpb-gp.")
  private @Nullable String optimizer;

  @Option(names = "--seed", description = "Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--start-from",
      paramLabel = "FILE",
      description = "A CSV or .xlsx file of evaluations that you have. They cost no budget.")
  @Nullable Path earlier;

  @Option(
      names = "--related",
      paramLabel = "FILE|DIR",
      description =
          "A table or a study of a similar problem, to learn from as far as it predicts this one. It may be repeated.")
  private List<Path> related = new ArrayList<>();

  @Option(
      names = "--stop-when",
      paramLabel = "GAIN",
      description =
          "Stop once doubling the run would add less than this share of the hypervolume, such as 0.01 or 1%%.")
  private @Nullable String leastGain;

  @Option(
      names = "--refine",
      paramLabel = "NAME=a:b",
      description = "Spend the rest of the budget where this objective is between a and b.")
  private @Nullable String refinement;

  Study applyTo(Study given, Path folder, Consumer<String> warnings) {
    StudyExports.requireNothingToOverwrite(folder, earlier);
    Study study = given.withWarnings(warnings);
    if (budget != null) {
      study = study.withBudget(Budget.parse(budget).evaluations(study.problem().dimension()));
    } else if (!Study.existsIn(folder)) {
      throw new IllegalArgumentException("A new study needs --budget, such as 40 or 20N");
    }
    study = optimizer == null ? study : study.withOptimizer(Optimizers.named(optimizer));
    study = seed == null ? study : study.withSeed(seed);
    if (earlier != null) {
      study = study.withEarlier(EarlierData.read(study.problem(), earlier, warnings));
    }
    for (Path source : related) {
      StudyExports.requireNothingToOverwrite(folder, source);
      study = study.withRelated(source);
    }
    if (leastGain != null) {
      double number = Numbers.parse(leastGain.replaceFirst(" ?%$", ""));
      study = study.withStopWhen(leastGain.endsWith("%") ? number / 100 : number);
    }
    if (refinement != null) {
      int equals = refinement.lastIndexOf('=');
      String[] ends = refinement.substring(equals + 1).split(":", -1);
      if (equals < 0 || ends.length != 2) {
        throw new IllegalArgumentException(
            "--refine " + refinement + " must be NAME=a:b, such as mass=10:12");
      }
      String objective = refinement.substring(0, equals);
      study = study.withRefinement(objective, Numbers.parse(ends[0]), Numbers.parse(ends[1]));
    }
    return study;
  }
}
