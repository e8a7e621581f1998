package tpb.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tpb.choice.internal.Limit;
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

  /**
   * The answer to a request for a design, from the command line or through {@code serve}.
   *
   * @param rate the share of good copies of the design; null unless variables have tolerances
   */
  record Choice(TradeOffModel model, Design design, @Nullable PassRate rate) {
    /** Returns the best design that meets the limits, or for the weights, or else the knee. */
    static Choice of(
        TradeOffModel whole,
        Map<String, Double> limits,
        double @Nullable [] weights,
        @Nullable Double leastShare,
        boolean evaluatedOnly) {
      if (!limits.isEmpty() && weights != null) {
        throw new IllegalArgumentException("Give either --meet or --weights, not both");
      }
      TradeOffModel model = evaluatedOnly ? whole.evaluatedOnly() : whole;
      model = leastShare == null ? model : model.withYield(leastShare);
      Design design =
          !limits.isEmpty()
              ? model.meeting(limits)
              : weights == null ? model.knee() : model.at(weights);
      return of(model, design, limits);
    }

    static Choice of(TradeOffModel model, Design design, Map<String, Double> limits) {
      return new Choice(
          model, design, model.hasTolerances() ? model.passRate(design, limits) : null);
    }

    PlainTable row() {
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
  }

  @Override
  public Integer call() {
    programOptions.skipFirstParameter();
    if (!confirm && programOptions.anyGiven()) {
      throw Text.fault("Name one study or model; a program and its options need --confirm");
    }
    if (file != null) {
      StudyFiles.requireApart(source, file);
      StudyFiles.requireReplaceable(file, "a saved model", "tpb-model\t");
    }
    double[] weighting = weights == null ? null : OptionLists.numbers("--weights", weights);
    Double leastShare = share == null ? null : OptionLists.share(share);
    TradeOffModel model = model();
    Map<String, Double> limits =
        OptionLists.limits(targets, model.problem().definition().outputNames());
    Choice choice = Choice.of(model, limits, weighting, leastShare, evaluatedOnly);
    Design design = choice.design;
    for (Output goal : design.problem().definition().objectives()) {
      double distance = limits.getOrDefault(goal.name(), 0.0);
      if (goal.hasTarget() && distance > 0 && distance == Math.abs(goal.target())) {
        warn(
            "--meet %s gives a distance from the target, not the target itself"
                .formatted(goal.name()));
      }
    }
    if (file != null) {
      choice.model.save(file);
    }
    boolean toEvaluate =
        confirm && (!design.evaluated() || design.problem().definition().isNoisy());
    if (toEvaluate && programOptions.anyGiven()) {
      return evaluate(design, limits, leastShare == null ? 0 : leastShare);
    }
    String advice =
        toEvaluate
            ? "To confirm it, evaluate it and run 'tpb tell %s --id %s --values ...'"
                .formatted(source, open(source).ask(design.x()).id())
            : choice.model.check().toString();
    print(choice, limits);
    if (design.problem().definition().constraints().stream().anyMatch(Output::noisy)) {
      warn(
          "A design that is surely within the limits is preferred to any that the noise leaves in doubt.");
    }
    warn(origin(design) + " " + advice + ".");
    return 0;
  }

  private TradeOffModel model() {
    if (Files.isRegularFile(source) && confirm) {
      throw Text.fault("--confirm needs a study's folder, but %s is a file", source);
    } else if (Files.isRegularFile(source)) {
      return TradeOffModel.load(source);
    }
    Study study = open(source);
    // Only a saved model holds TPB's own simplex, for which the optimizer has to be replayed.
    Result result = file == null ? study.summary() : study.result();
    result.warnings().forEach(this::warn);
    return result.model();
  }

  private int evaluate(Design design, Map<String, Double> limits, double leastShare) {
    Study study = programOptions.study(source, design.problem()).withWarnings(this::warn);
    Evaluation made =
        interruptibly(programOptions.graceSeconds(), () -> study.evaluate(design.x()));
    StudyExports.update(study, this::warn);
    Result result = study.summary();
    Evaluation known = result.estimate(made);
    List<String> misses = new ArrayList<>(misses(known, limits));
    if (made.succeeded()) {
      Choice checked = Choice.of(result.model(), known, limits);
      print(checked, limits);
      if (checked.rate != null && checked.rate.share() < leastShare) {
        misses.add("its yield is below " + Text.number(leastShare));
      }
    }
    warn("Expected: " + design);
    warn("Stored as evaluation " + made.number() + ": " + made);
    warn(
        misses.isEmpty()
            ? "The design is confirmed."
            : "The design is not confirmed: %s. Choose again, now that the model knows this."
                .formatted(String.join("; ", misses)));
    if (made.failure().isPresent()) {
      String again =
          "Choices now avoid this design. If it was not at fault, try it again with 'tpb ask %s"
              + " --at %s' and 'tpb optimize'.";
      warn(again.formatted(source, OptionLists.text(design)));
    }
    return misses.isEmpty() ? 0 : Main.FAILED;
  }

  private static List<String> misses(Evaluation known, Map<String, Double> limits) {
    if (!known.succeeded()) {
      return List.of(known.partial() ? "a value is missing" : "its evaluation failed");
    }
    List<String> misses = new ArrayList<>(known.violations());
    ProblemDefinition problem = known.problem().definition();
    for (Limit limit : Limit.required(problem, limits)) {
      Output output = problem.outputs().get(limit.output());
      double value = known.get(output.name());
      if (limit.excess(value) > 0) {
        String bound = output.describe(limit.bound());
        misses.add(output.name() + " is " + output.describe(value) + ", which misses " + bound);
      }
    }
    return misses;
  }

  private void print(Choice choice, Map<String, Double> limits) {
    printCsv(choice.row());
    if (choice.rate != null
        && choice.rate.low() == 1
        && limits.isEmpty()
        && choice.model.problem().constraints().isEmpty()) {
      warn("There is no constraint, so every copy counts as good; state a limit with --meet.");
    } else if (choice.rate != null) {
      warn(choice.rate + "." + costliest(choice.rate));
    }
  }

  private static String costliest(PassRate rate) {
    String text = " The tolerance of %s costs most, about %s%% of the copies.";
    return rate.losses().entrySet().stream()
        .findFirst()
        .filter(loss -> loss.getValue() >= LEAST_NAMED_LOSS)
        .map(loss -> text.formatted(loss.getKey(), Text.number(100 * loss.getValue(), 2)))
        .orElse("");
  }

  private static String origin(Design design) {
    if (design instanceof Evaluation made) {
      String which = made.number() > 0 ? "evaluation " + made.number() : "the earlier data";
      boolean noisy = design.problem().definition().isNoisy();
      String caveat = noisy ? " Its noisy values are estimates, with 95% intervals." : "";
      return "This design was evaluated, in " + which + "." + caveat;
    }
    return Double.isNaN(design.low(design.problem().objectives().get(0).name()))
        ? "The values are predicted by an older saved model, which has no intervals; confirm them."
        : "The values are predicted, with 95% intervals; no evaluation has tried this design.";
  }
}
