package tpb.quality;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tpb.core.Problem;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.study.Study;

/** Makes runs, and can keep them, so that a change to the models is judged on the same data. */
final class KeptRuns {
  @Option(names = "--optimizer")
  private String optimizer = "tpb-gp";

  @Option(names = "--runs", description = "A folder in which the runs are kept and found again")
  private @Nullable Path root;

  Result run(String name, Problem problem, int budget, int seed) {
    if (root == null) {
      return Optimizers.named(optimizer).run(problem, budget, seed);
    }
    Path folder = root.resolve(optimizer).resolve(name.replaceAll("\\W", "-") + "-" + seed);
    Study study =
        Study.of(folder, problem).withProgress(Progress.silent()).withWarnings(warning -> {});
    if (Study.existsIn(folder) && study.summary().evaluations().size() == budget) {
      return study.summary();
    }
    return study.withOptimizer(Optimizers.named(optimizer)).withBudget(budget).withSeed(seed).run();
  }
}
