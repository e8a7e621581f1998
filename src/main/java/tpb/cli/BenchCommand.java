package tpb.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.benchmark.Campaign;
import tpb.benchmark.Experiment;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;

@Command(
    name = "bench",
    showDefaultValues = true,
    description = "Runs optimizers on bbob-biobj into COCO result folders. Run it again to resume.")
final class BenchCommand extends Subcommand {
  private static final int FAILURES_SHOWN = 20;

  @Option(
      names = "--optimizer",
      required = true,
      split = ",",
      paramLabel = "NAME",
      completionCandidates = OptimizerNames.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<String> optimizers;

  @Option(names = "--dimensions", paramLabel = "LIST", description = "From 2, 3, 5, 10, 20, 40.")
  private String dimensions = "2,3,5,10,20";

  @Option(names = "--functions", paramLabel = "LIST", description = "A list such as 1-10,28.")
  private String functions = "1-55";

  @Option(
      names = "--instances",
      paramLabel = "LIST",
      description = "Instances from 1 to 15. Only 1 to 10 can be scored.")
  private String instances = "1-10";

  @Option(names = "--budget", description = "Evaluations per run: 100, or 20N for 20 per variable.")
  private String budget = "20N";

  @Option(names = "--seed", description = "Each run's own seed is derived from it.")
  private long seed = RunSettings.DEFAULT_SEED;

  @Option(names = "--threads", description = "Runs made at once. The results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--shard", paramLabel = "i/n", description = "Run only part i of n, from 1.")
  private String shard = "1/1";

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on this Apache Spark master.")
  private @Nullable String sparkMaster;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results, with a subfolder for each optimizer.")
  private Path folder;

  @Override
  public Integer call() {
    if (!shard.matches("\\d{1,9}/\\d{1,9}")) {
      throw new IllegalArgumentException("The shard '" + shard + "' must be i/n, such as 1/4");
    }
    String[] numbers = shard.split("/", -1);
    Experiment experiment =
        Experiment.of(optimizers.stream().map(Optimizers::named).toList())
            .withDimensions(dimensions)
            .withFunctions(functions)
            .withInstances(instances)
            .withBudget(budget)
            .withSeed(seed)
            .withThreads(threads)
            .withShard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]))
            .withFolder(folder)
            .withProgress(progress());
    return interruptibly(
        0, () -> run(sparkMaster == null ? experiment : experiment.withSpark(sparkMaster)));
  }

  private int run(Experiment experiment) {
    Campaign campaign = experiment.run();
    campaign.failures().stream().limit(FAILURES_SHOWN).forEach(cause -> warn("failed: " + cause));
    print(folder + ": " + campaign);
    return campaign.failures().isEmpty() && !campaign.interrupted() ? 0 : Main.FAILED;
  }
}
