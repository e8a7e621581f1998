package tpb.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tpb.core.Budget;
import tpb.optimizers.Optimizers;
import tpb.study.EarlierData;
import tpb.study.Study;

/** The options that steer a study. What is not given is taken from its journal. */
final class StudyOptions {
  @Option(
      names = "--budget",
      description = "The most evaluations of the whole study: 40, or 20N for 20 per variable.")
  @Nullable String budget;

  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      completionCandidates = Subcommand.OptimizerNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: tpb-gp.")
  @Nullable String optimizer;

  @Option(names = "--seed", description = "Default: 1.")
  @Nullable Long seed;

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
  List<Path> related = new ArrayList<>();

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

  Study applyTo(Study given, Consumer<String> warnings) {
    Path folder = given.folder();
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
    study = leastGain == null ? study : study.withStopWhen(OptionLists.share(leastGain));
    return refinement == null ? study : OptionLists.refined(study, refinement);
  }
}
