package tpb.benchmark;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.Budget;
import tpb.core.Design;
import tpb.core.Optimizer;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;

/** One run to make. Its numbers depend on these fields alone, not on where or when it runs. */
record PlannedRun(Optimizer optimizer, RunKey key, Budget budget, long experimentSeed)
    implements Serializable {

  /** An algorithm's run, or null and a line that says why there is none. */
  record RunOutcome(String algorithm, @Nullable Run run, String failure) implements Serializable {}

  RunOutcome failure(String reason) {
    return new RunOutcome(optimizer.name(), null, optimizer.name() + " on " + key + ": " + reason);
  }

  RunOutcome execute() {
    try {
      RunSettings settings =
          RunSettings.budget(budget.evaluations(key.dimension()))
              .withSeed(seed())
              .withProgress(Progress.silent());
      Result result = optimizer.run(key.problem().problem(), settings);
      if (result.stopReason() == StopReason.INTERRUPTED) {
        return failure("interrupted");
      }
      List<double[]> values = result.evaluations().stream().map(Design::values).toList();
      return new RunOutcome(optimizer.name(), Run.of(key, values), "");
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return failure(Text.reason(e));
    }
  }

  /** Derives a seed from the experiment's, so that each problem gets random numbers of its own. */
  private long seed() {
    long problem = (key.function() * 100L + key.dimension()) * 100 + key.instance();
    return new SplittableRandom(new SplittableRandom(experimentSeed).nextLong() + problem)
        .nextLong();
  }
}
