package tpb.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.benchmark.CocoArchive;

@Command(
    name = "fetch",
    showDefaultValues = true,
    description =
        "Downloads published results from COCO's archive, once, and prints where they are.")
final class FetchCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      description = "The optimizer's name in the archive, such as TPB, MOTPE or HMO-CMA-ES.")
  private List<String> names;

  @Option(names = "--archive", paramLabel = "URL", description = "A mirror of the archive.")
  private String address = CocoArchive.ADDRESS;

  @Option(names = "--cache", paramLabel = "DIR", description = "Default: ~/.cache/tpb.")
  private @Nullable Path cache;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for the server to send something.")
  private int timeout = 30;

  @Override
  public Integer call() {
    CocoArchive archive =
        CocoArchive.standard().withAddress(address).withTimeout(Duration.ofSeconds(timeout));
    for (String name : names) {
      print((cache == null ? archive : archive.withCache(cache)).fetch(name));
    }
    return 0;
  }
}
