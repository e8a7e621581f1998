package tpb.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "abandon", description = "Withdraws a pending point, and returns its budget.")
final class AbandonCommand extends StudyCommand {
  @Option(names = "--id", required = true, paramLabel = "K", description = "The point's id.")
  private int id;

  @Override
  public Integer call() {
    warn("Abandoned, at no cost. " + open().abandon(id));
    return 0;
  }
}
