package tpb.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.study.Measurement;
import tpb.study.Study;

@Command(
    name = "amend",
    description = "Corrects a stored evaluation. The journal keeps the old record.")
final class AmendCommand extends StudyCommand {
  @Option(names = "--id", paramLabel = "K", description = "The id of a point that was told.")
  private @Nullable Integer id;

  @Option(names = "--number", paramLabel = "K", description = "Or its number in evaluations.csv.")
  private @Nullable Integer number;

  @Option(
      names = "--earlier",
      paramLabel = "K",
      description = "Or its place among the earlier data, from 1.")
  private @Nullable Integer earlier;

  @Mixin private MeasurementOptions outcome;

  @Override
  public Integer call() {
    Study study = open();
    long named = Stream.of(id, number, earlier).filter(Objects::nonNull).count();
    Path sheet = outcome.sheet(named > 0);
    if (sheet != null) {
      StudyExports.requireNothingToOverwrite(folder, sheet);
      warn(
          "Amended or stored %s from %s"
              .formatted(Text.count(study.amendFrom(sheet).size(), "evaluation"), sheet));
    } else if (named == 1) {
      warn("It is now: " + amend(study, outcome.measurement(study.problem())));
    } else {
      throw new IllegalArgumentException(
          "Name the evaluation by one of --id, --number and --earlier");
    }
    StudyExports.update(study, folder, this::warn);
    return 0;
  }

  private Evaluation amend(Study study, Measurement measurement) {
    if (id != null) {
      return study.amend(id, measurement);
    }
    return number != null
        ? study.amendEvaluation(number, measurement)
        : study.amendEarlier(Objects.requireNonNull(earlier), measurement);
  }
}
