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
final class ExploreCommand extends Subcommand.OnStudy {
  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "The page. Default: DIR/explorer.html.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    Path page = file == null ? folder.resolve("explorer.html") : file;
    // Saving refuses any other name, with a message that says what is expected.
    if (page.toString().matches("(?is).*\\.html?")) {
      StudyFiles.requireReplaceable(
          page, "a page of the explorer", "default-src 'none'; img-src data:");
    }
    print(Explorer.of(open(folder)).save(page));
    return 0;
  }
}
