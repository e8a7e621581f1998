package tpb.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.core.Design;
import tpb.core.TradeOffModel;
import tpb.core.internal.Numbers;
import tpb.study.Study;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "choose",
    description =
        "Prints a design of the trade-off model with its predicted values, as CSV. Default: the knee.")
final class ChooseCommand extends Subcommand {
  @Parameters(paramLabel = "DIR_OR_FILE", description = "A study's folder, or a saved model.")
  private Path source;

  @Option(
      names = "--meet",
      paramLabel = "NAME=v",
      description = "The design that just meets this objective value.")
  private @Nullable String target;

  @Option(
      names = "--weights",
      paramLabel = "a,b",
      description = "The design for one weight per objective.")
  private @Nullable String weights;

  @Option(names = "--save", paramLabel = "FILE", description = "Also save the model.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    if (target != null && weights != null) {
      throw new IllegalArgumentException("Give either --meet or --weights, not both");
    }
    TradeOffModel model =
        Files.isRegularFile(source)
            ? TradeOffModel.load(source)
            : Study.open(source).withWarnings(this::warn).result().model();
    Design design = choose(model);
    if (file != null) {
      model.save(file);
    }
    out().print(TableText.csv(Tables.designs(List.of(design))));
    out().flush();
    warn("The objective values are predicted. " + model.check());
    return 0;
  }

  private Design choose(TradeOffModel model) {
    if (target == null) {
      return weights == null
          ? model.knee()
          : model.at(ProblemOptions.numbers("--weights", weights));
    }
    int equals = target.lastIndexOf('=');
    if (equals < 0) {
      throw new IllegalArgumentException(
          "--meet " + target + " must be NAME=VALUE, such as mass=12");
    }
    return model.meeting(target.substring(0, equals), Numbers.parse(target.substring(equals + 1)));
  }
}
