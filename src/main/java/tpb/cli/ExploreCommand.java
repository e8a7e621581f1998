package tpb.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.storage.internal.StudyFiles;
import tpb.view.Explorer;

@Command(
    name = "explore",
    description = "Writes a study as one interactive page, which needs no server and no network.")
final class ExploreCommand extends StudyCommand {
  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "The page. Default: DIR/explorer.html.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    Path page = file == null ? folder.resolve("explorer.html") : file;
    StudyFiles.requireReplaceable(
        page, "a page of the explorer", "default-src 'none'; img-src data:");
    out().println(Explorer.of(open().result()).save(page));
    return 0;
  }
}
