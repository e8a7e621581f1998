package tpb.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.study.Study;

@Command(name = "abandon", description = "Withdraws a pending point, and returns its budget.")
final class AbandonCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  private Path folder;

  @Option(names = "--id", required = true, paramLabel = "K", description = "The point's id.")
  private int id;

  @Override
  public Integer call() {
    warn("Abandoned, at no cost. " + Study.open(folder).withWarnings(this::warn).abandon(id));
    return 0;
  }
}
