package tpb.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.study.Study;

@Command(
    name = "tell",
    description = "Stores the outcome of a point that ask gave, or a sheet of them.")
final class TellCommand extends StudyCommand {
  @Option(
      names = "--id",
      paramLabel = "K",
      description = "The point's id. Without it, --at adds an experiment of your own, at no cost.")
  private @Nullable Integer id;

  @Mixin private MeasurementOptions outcome;

  @Override
  public Integer call() {
    Study study = open();
    Path sheet = outcome.sheet(id != null);
    if (sheet != null) {
      StudyExports.requireNothingToOverwrite(folder, sheet);
      List<Evaluation> told = study.tellFrom(sheet);
      warn(
          "Stored %s from %s; %s pending"
              .formatted(
                  Text.count(told.size(), "new evaluation"),
                  sheet,
                  Text.count(study.pending().size(), "point")));
    } else if (id != null) {
      Evaluation told = study.tell(id, outcome.measurement(study.problem()));
      warn("Stored as evaluation " + told.number() + ": " + told);
    } else {
      warn("Stored as earlier data: " + study.tell(outcome.measurement(study.problem())));
    }
    StudyExports.update(study, folder, this::warn);
    return 0;
  }
}
