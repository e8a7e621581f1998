package tpb.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.choice.internal.Limit;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.PassRate;
import tpb.core.Result;
import tpb.core.TradeOffModel;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.files.internal.ResultTable;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable;
import tpb.view.internal.PlainTable.PlainColumn;

@Command(
    name = "choose",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description =
        "Prints the best design for a request as CSV: an evaluated one, unless the model is sure of a better one. Default: the knee.")
final class ChooseCommand extends Subcommand {
  /** A tolerance that costs a smaller share of the copies is not worth a sentence. */
  private static final double LEAST_NAMED_LOSS = 0.005;

  @Parameters(
      index = "0",
      paramLabel = "DIR_OR_FILE",
      description = "A study's folder, or a saved model.")
  private Path source;

  @Option(
      names = "--meet",
      paramLabel = "NAME=v",
      description =
          "The worst acceptable value of an objective, a tighter limit for a constraint, or the largest distance from a target. NAME=a:b keeps any output in a range. May be repeated.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "a,b",
      description = "The design for one weight per objective.")
  private @Nullable String weights;

  @Option(names = "--evaluated", description = "Choose an evaluated design, as the explorer does.")
  private boolean evaluatedOnly;

  @Option(
      names = "--yield",
      paramLabel = "SHARE",
      description =
          "The least share of built copies, such as 0.95, that must meet the requirements and the constraints when the variables deviate within their tolerances.")
  private @Nullable String share;

  @Option(names = "--save", paramLabel = "FILE", description = "Also save the model.")
  private @Nullable Path file;

  @Option(
      names = "--confirm",
      description =
          "Add one evaluation of the design to the study. PROGRAM makes it now; without one, it waits for 'tpb tell' or 'tpb optimize'.")
  private boolean confirm;

  @Mixin private ProgramOptions programOptions;

  @Override
  public Integer call() {
    programOptions.skipFirstParameter();
    Map<String, Double> requirements = requirements();
    if (!confirm && programOptions.anyGiven()) {
      throw new IllegalArgumentException(
          "Name one study or model; a program and its options need --confirm");
    }
    if (file != null) {
      StudyFiles.requireApart(source, file);
      StudyFiles.requireReplaceable(file, "a saved model", "tpb-model\t");
    }
    TradeOffModel model = evaluatedOnly ? model().evaluatedOnly() : model();
    if (share != null) {
      String number = share.replaceFirst("%$", "");
      model = model.withYield(Numbers.parse(number) / (number.equals(share) ? 1 : 100));
    }
    Design design =
        chosen(
            model,
            requirements,
            weights == null ? null : OptionLists.numbers("--weights", weights));
    if (file != null) {
      model.save(file);
    }
    boolean toEvaluate =
        confirm && (!design.evaluated() || design.problem().definition().isNoisy());
    if (toEvaluate && programOptions.anyGiven()) {
      return evaluate(design, requirements);
    }
    String advice =
        toEvaluate
            ? "To confirm it, evaluate it and run 'tpb tell %s --id %s --values ...'"
                .formatted(source, open(source).ask(design.x()).id())
            : model.check().toString();
    printDesign(model, design, requirements);
    warn(origin(design) + " " + advice + ".");
    return 0;
  }

  /** Returns the answer to a request, which without requirements or weights is the knee. */
  static Design chosen(
      TradeOffModel model, Map<String, Double> requirements, double @Nullable [] weights) {
    if (!requirements.isEmpty() && weights != null) {
      throw new IllegalArgumentException("Give either --meet or --weights, not both");
    }
    return !requirements.isEmpty()
        ? model.meeting(requirements)
        : weights == null ? model.knee() : model.at(weights);
  }

  private TradeOffModel model() {
    if (Files.isRegularFile(source)) {
      if (confirm) {
        throw new IllegalArgumentException(
            "--confirm needs a study's folder, but " + source + " is a file");
      }
      return TradeOffModel.load(source);
    }
    Study study = open(source);
    // Only a saved model holds TPB's own simplex, for which the optimizer has to be replayed.
    Result result = file == null ? study.summary() : study.result();
    result.warnings().forEach(this::warn);
    return result.model();
  }

  private Map<String, Double> requirements() {
    Map<String, Double> requirements = new LinkedHashMap<>();
    for (String target : targets) {
      int equals = target.lastIndexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException(
            "--meet " + target + " must be NAME=VALUE, such as mass=12");
      }
      String name = target.substring(0, equals).strip();
      String value = target.substring(equals + 1);
      int colon = value.indexOf(':');
      if (colon < 0 || value.strip().equals(":")) {
        require(requirements, name.endsWith("<") || name.endsWith(">") ? name + "=" : name, value);
        continue;
      }
      if (!value.substring(0, colon).isBlank()) {
        require(requirements, name + ">=", value.substring(0, colon));
      }
      if (!value.substring(colon + 1).isBlank()) {
        require(requirements, name + "<=", value.substring(colon + 1));
      }
    }
    return requirements;
  }

  private static void require(Map<String, Double> requirements, String key, String value) {
    if (requirements.put(key, Numbers.parse(value.strip())) != null) {
      throw new IllegalArgumentException("--meet names " + Text.quote(key) + " twice");
    }
  }

  private int evaluate(Design design, Map<String, Double> requirements) {
    Study study = programOptions.study(source, design.problem()).withWarnings(this::warn);
    Evaluation made =
        interruptibly(programOptions.graceSeconds(), () -> study.evaluate(design.x()));
    StudyExports.update(study, source, this::warn);
    Result result = study.summary();
    Evaluation known = result.estimate(made);
    List<String> misses = misses(known, requirements);
    if (made.succeeded()) {
      printDesign(result.model(), known, requirements);
    }
    warn("Expected: " + design);
    warn("Stored as evaluation " + made.number() + ": " + made);
    warn(
        misses.isEmpty()
            ? "The design is confirmed."
            : "The design is not confirmed: %s. Choose again, now that the model knows this."
                .formatted(String.join("; ", misses)));
    return misses.isEmpty() ? 0 : Main.FAILED;
  }

  private static List<String> misses(Evaluation known, Map<String, Double> requirements) {
    if (!known.succeeded()) {
      return List.of(known.partial() ? "a value is missing" : "its evaluation failed");
    }
    List<String> misses = new ArrayList<>(known.violations());
    ProblemDefinition problem = known.problem().definition();
    for (Limit limit : Limit.required(problem, requirements)) {
      Output output = problem.outputs().get(limit.output());
      double value = known.get(output.name());
      if (limit.excess(value) > 0) {
        misses.add(
            "%s is %s, which misses %s"
                .formatted(output.name(), output.describe(value), output.describe(limit.bound())));
      }
    }
    return misses;
  }

  private void printDesign(TradeOffModel model, Design design, Map<String, Double> requirements) {
    PassRate rate = model.hasTolerances() ? model.passRate(design, requirements) : null;
    printCsv(row(design, rate));
    if (rate != null && requirements.isEmpty() && design.problem().constraints().isEmpty()) {
      warn("There is no constraint, so every copy counts as good; state a limit with --meet.");
    } else if (rate != null) {
      warn(rate + "." + costliest(rate));
    }
  }

  /** Returns the row of a design, with its share of good copies if it has tolerances. */
  static PlainTable row(Design design, @Nullable PassRate rate) {
    PlainTable row = DesignTables.estimate(design);
    if (rate != null) {
      boolean taken = ResultTable.ownColumn(design.problem(), "yield").startsWith("_");
      List<Double> values = List.of(rate.share(), rate.low(), rate.high());
      for (int i = 0; i < values.size(); i++) {
        String name = (taken ? "pass_rate" : "yield") + List.of("", "_low", "_high").get(i);
        String column = ResultTable.ownColumn(design.problem(), name);
        row = row.with(PlainColumn.of(column, Double.class, values.subList(i, i + 1), v -> v));
      }
    }
    return row;
  }

  private static String costliest(PassRate rate) {
    return rate.losses().entrySet().stream()
        .findFirst()
        .filter(loss -> loss.getValue() >= LEAST_NAMED_LOSS)
        .map(
            loss ->
                " The tolerance of %s costs most, about %s%% of the copies."
                    .formatted(loss.getKey(), Text.number(100 * loss.getValue(), 2)))
        .orElse("");
  }

  private static String origin(Design design) {
    if (!(design instanceof Evaluation evaluation)) {
      return Double.isNaN(design.low(design.problem().objectives().get(0).name()))
          ? "The values are predicted by an older saved model, which has no intervals; confirm them."
          : "The values are predicted, with 95% intervals; no evaluation has tried this design.";
    }
    String which =
        evaluation.number() > 0 ? "evaluation " + evaluation.number() : "the earlier data";
    return "This design was evaluated, in %s.%s"
        .formatted(
            which,
            design.problem().definition().isNoisy()
                ? " Its noisy values are estimates, with 95% intervals."
                : "");
  }
}
