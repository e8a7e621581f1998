package tpb.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.study.Study;
import tpb.view.Explorer;

@Command(
    name = "explore",
    description = "Writes a study as one interactive page, which needs no server and no network.")
final class ExploreCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A study's folder. Its run may still be going on.")
  private Path folder;

  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "The page. Default: DIR/explorer.html.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    Explorer explorer = Explorer.of(Study.open(folder).withWarnings(this::warn).result());
    out().println(explorer.save(file == null ? folder.resolve("explorer.html") : file));
    return 0;
  }
}
