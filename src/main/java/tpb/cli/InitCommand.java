package tpb.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.files.ProblemFile;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;

@Command(
    name = "init",
    sortOptions = false,
    description = "Writes a commented problem file for you to edit.")
final class InitCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", arity = "0..1", description = "Default: problem.toml.")
  private Path file = Path.of("problem.toml");

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Write the problem of this study instead of the example.")
  private @Nullable Path study;

  @Override
  public Integer call() throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IllegalArgumentException(file + " exists already; give another name for the file");
    }
    StudyFiles.requireNoExport(file);
    if (study != null) {
      ProblemFile.write(Study.open(study).problem(), file);
    } else {
      try (InputStream starter = InitCommand.class.getResourceAsStream("starter.toml")) {
        AtomicFiles.write(file, Objects.requireNonNull(starter).readAllBytes());
      }
    }
    warn("Wrote %s. Edit it, and pass it to optimize or ask with --problem".formatted(file));
    return 0;
  }
}
