package tpb.benchmark;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tpb.core.Budget;
import tpb.core.Design;
import tpb.core.Optimizer;
import tpb.core.Progress;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.core.internal.Text;

/** One run to make. Its numbers depend on these fields alone, not on where or when it runs. */
record Job(Optimizer optimizer, RunKey key, Budget budget, long experimentSeed)
    implements Serializable {

  /** A run, or the reason why it failed; neither if it was interrupted. */
  record Outcome(@Nullable Run run, @Nullable String failure) implements Serializable {}

  Outcome execute() {
    try {
      RunSettings settings =
          RunSettings.budget(budget.evaluations(key.dimension()))
              .withSeed(seed())
              .withProgress(Progress.silent());
      Result result = optimizer.run(key.problem().problem(), settings);
      if (result.stopReason() == StopReason.INTERRUPTED) {
        return new Outcome(null, null);
      }
      return new Outcome(
          Run.of(key, result.evaluations().stream().map(Design::values).toList()), null);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return new Outcome(null, Text.reason(e));
    }
  }

  /** Each problem gets random numbers of its own. */
  private long seed() {
    long problem = (key.function() * 100L + key.dimension()) * 100 + key.instance();
    return new SplittableRandom(new SplittableRandom(experimentSeed).nextLong() + problem)
        .nextLong();
  }
}
