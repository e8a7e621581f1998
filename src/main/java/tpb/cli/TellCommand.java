package tpb.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.study.Study;

@Command(name = "tell", description = "Stores the outcome of a point that ask gave.")
final class TellCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  private Path folder;

  @Option(names = "--id", required = true, paramLabel = "K", description = "The point's id.")
  private int id;

  @Option(names = "--values", paramLabel = "a,b", description = "Its objective values, in order.")
  private @Nullable String values;

  @Option(names = "--failed", paramLabel = "REASON", description = "Why its evaluation failed.")
  private @Nullable String failure;

  @Override
  public Integer call() {
    Study study = Study.open(folder).withWarnings(this::warn);
    Evaluation told;
    if (values != null && failure == null) {
      told = study.tell(id, ProblemOptions.numbers("--values", values));
    } else if (failure != null && values == null) {
      told = study.tellFailure(id, failure);
    } else {
      throw new IllegalArgumentException("Give either --values or --failed for the point " + id);
    }
    warn("Stored as evaluation " + told.number() + ": " + told);
    Result result = study.summary();
    StudyExports.saveTables(result, folder);
    StudyExports.savePicture(result, folder);
    return 0;
  }
}
