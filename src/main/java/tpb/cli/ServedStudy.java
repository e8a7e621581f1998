package tpb.cli;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.TradeOffModel;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.files.ProblemFile;
import tpb.optimizers.Optimizers;
import tpb.study.Measurement;
import tpb.study.Study;
import tpb.study.StudyStatus;
import tpb.study.Trial;
import tpb.view.Plots;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable;
import tpb.view.internal.PlainTable.PlainColumn;

/**
 * Turns each op of {@code serve} into a call of a {@link Study}. It holds no lock and no data
 * between requests, so the other commands work on the same study meanwhile.
 */
final class ServedStudy {
  private static final String OPS =
      "create, ask, tell, amend, abandon, status, front, evaluations, choose, predict and close";

  private final Path root;
  private boolean exportsAreStale;
  private boolean closed;

  /** The fields of create are the options of {@code ask}, and are read by the same code. */
  private static final class CreateOptions {
    @Mixin ProblemOptions problem;
    @Mixin StudyOptions study;
  }

  ServedStudy(Path root) {
    this.root = root;
  }

  /** Carries out a request, and returns the fields of its answer. */
  Map<String, ?> answer(JsonRequest request, Consumer<String> warnings) {
    String subfolder = request.text("study").orElse("");
    if (!subfolder.matches("[\\w-]{0,100}")) {
      throw new IllegalArgumentException(
          "The study " + Text.quote(subfolder) + " must be a name of letters, digits, - and _");
    }
    Path folder = root.resolve(subfolder);
    String op = request.text("op").orElse("");
    Supplier<Study> study = () -> Study.open(folder).withWarnings(warnings);
    Map<String, ?> answer =
        switch (op) {
          case "create" -> create(request, folder, warnings);
          case "ask" -> ask(request.allowing("count", "at", "hold"), study.get());
          case "tell" -> tell(request.allowing("id", "values", "failed", "at"), study.get());
          case "amend" -> amend(request, study.get());
          case "abandon" ->
              Map.of("trial", trial(study.get().abandon(request.allowing("id").id())));
          case "status" -> status(study.get());
          case "front" -> front(request.allowing("picture"), checked(study.get(), warnings));
          case "evaluations" -> evaluations(study.get().summary());
          case "choose" -> choose(request, checked(study.get(), warnings).model());
          case "predict" -> predict(request.allowing("at"), study.get().summary());
          case "close" -> close(warnings);
          default ->
              throw new IllegalArgumentException(
                  "The op " + Text.quote(op) + " is unknown; there are " + OPS);
        };
    exportsAreStale |= subfolder.isEmpty() && List.of("create", "tell", "amend").contains(op);
    return answer;
  }

  /** Writes the tables and the picture once, since that takes longer than many requests. */
  Map<String, ?> close(Consumer<String> warnings) {
    closed = true;
    if (exportsAreStale) {
      StudyExports.update(Study.open(root).withWarnings(warnings), root, warnings);
    }
    return Map.of();
  }

  boolean isClosed() {
    return closed;
  }

  private static Map<String, ?> create(JsonRequest request, Path folder, Consumer<String> warn) {
    List<String> options =
        List.of("problem", "budget", "seed", "optimizer", "start_from", "related");
    request.allowing(
        Stream.concat(options.stream(), Stream.of("problem_text")).toArray(String[]::new));
    List<String> words = new ArrayList<>();
    for (String name : options) {
      for (JsonElement item : request.items(name)) {
        words.add("--" + name.replace('_', '-') + "=" + JsonRequest.text(name, item));
      }
    }
    CreateOptions given = new CreateOptions();
    try {
      new CommandLine(given).setExpandAtFiles(false).parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    long problems = request.count("problem", "problem_text");
    if (problems > 1 || (problems == 0 && !Study.existsIn(folder))) {
      throw new IllegalArgumentException(
          "A new study in %s needs a budget and one problem: a file, or its text"
              .formatted(folder));
    }
    Problem problem =
        request
            .text("problem_text")
            .map(ProblemFile::parse)
            .orElseGet(() -> given.problem.problem(folder));
    Study study = given.study.applyTo(Study.of(folder, problem), folder, warn);
    study.save();
    return status(Study.open(folder));
  }

  private static Map<String, ?> ask(JsonRequest request, Study study) {
    int count = request.whole("count").orElse(1);
    List<Trial> trials =
        request.find("at").isPresent()
            ? study.ask(study.problem().design(request.settings("at")), count)
            : study.withHeld(request.settings("hold")).ask(count);
    return Map.of("trials", trials.stream().map(ServedStudy::trial).toList());
  }

  private static Map<String, ?> tell(JsonRequest request, Study study) {
    Measurement measurement = request.measurement();
    boolean asked = request.find("id").isPresent();
    return stored(asked ? study.tell(request.id(), measurement) : study.tell(measurement));
  }

  private static Map<String, ?> amend(JsonRequest request, Study study) {
    Measurement measurement =
        request.allowing("id", "number", "earlier", "values", "failed", "at").measurement();
    if (request.count("id", "number", "earlier") != 1) {
      throw new IllegalArgumentException("Name the evaluation by one of id, number and earlier");
    }
    return stored(
        request
            .whole("number")
            .map(number -> study.amendEvaluation(number, measurement))
            .or(() -> request.whole("earlier").map(at -> study.amendEarlier(at, measurement)))
            .orElseGet(() -> study.amend(request.id(), measurement)));
  }

  private static Map<String, ?> status(Study study) {
    StudyStatus status = study.status();
    Result result = status.result();
    Problem problem = result.problem();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("variables", problem.variables().stream().map(Variable::name).toList());
    fields.put("outputs", problem.definition().answered().stream().map(Output::name).toList());
    fields.put("budget", result.budget());
    fields.put("spent", status.spent());
    fields.put("remaining", status.remaining());
    fields.put("failed", result.failures().size());
    fields.put(
        "failure_limit",
        Optimizers.tpbGp().defaultFailureLimit(problem.dimension(), result.budget()));
    fields.put("pending", status.pending().stream().map(ServedStudy::trial).toList());
    fields.put("text", status.toString());
    return fields;
  }

  private static Map<String, ?> front(JsonRequest request, Result result) {
    Object rows = rows(DesignTables.front(result));
    return request.flag("picture")
        ? Map.of("rows", rows, "png", Base64.getEncoder().encodeToString(Plots.front(result).png()))
        : Map.of("rows", rows);
  }

  private static Map<String, ?> evaluations(Result result) {
    return Map.of("rows", rows(DesignTables.evaluations(result.problem(), result.evaluations())));
  }

  private static Map<String, ?> choose(JsonRequest request, TradeOffModel whole) {
    request.allowing("meet", "weights", "yield", "evaluated");
    Map<String, Double> meet = request.byName("meet", JsonRequest::number);
    double[] weights = request.count("weights") == 0 ? null : request.numbers("weights");
    TradeOffModel model = request.flag("evaluated") ? whole.evaluatedOnly() : whole;
    for (double share : request.numbers("yield")) {
      model = model.withYield(share);
    }
    Design design = ChooseCommand.chosen(model, meet, weights);
    return row(
        ChooseCommand.row(design, model.hasTolerances() ? model.passRate(design, meet) : null));
  }

  private static Map<String, ?> predict(JsonRequest request, Result result) {
    double[] x = result.problem().design(request.settings("at"));
    return row(DesignTables.estimate(result.predict(x)));
  }

  private static Result checked(Study study, Consumer<String> warnings) {
    Result result = study.summary();
    result.warnings().forEach(warnings);
    return result;
  }

  private static Map<String, ?> stored(Evaluation evaluation) {
    PlainTable table = DesignTables.evaluations(evaluation.problem(), List.of(evaluation));
    return Map.of("row", rows(table).get(0), "failure", evaluation.failure().orElse(""));
  }

  private static Map<String, ?> trial(Trial trial) {
    List<PlainColumn> columns = DesignTables.trials(trial.problem(), List.of(trial)).columns();
    Map<String, Object> design = rows(new PlainTable(columns.subList(1, columns.size()))).get(0);
    Map<String, Object> inputs = new LinkedHashMap<>();
    for (Variable variable : trial.problem().variables()) {
      String name = variable.name();
      inputs.put(
          name,
          switch (variable.kind()) {
            case CHOICE -> trial.label(name);
            case INTEGER -> trial.integer(name);
            default -> trial.get(name);
          });
    }
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("id", trial.id()));
    fields.put("design", design);
    fields.put("inputs", inputs);
    fields.put("missing", trial.missing());
    return fields;
  }

  private static Map<String, ?> row(PlainTable table) {
    return Map.of("row", rows(table).get(0));
  }

  private static List<Map<String, Object>> rows(PlainTable table) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < table.rowCount(); i++) {
      rows.add(new LinkedHashMap<>());
      for (PlainColumn column : table.columns()) {
        Object cell = column.cells().get(i);
        // JSON has no infinity.
        rows.get(i).put(column.name(), cell instanceof Double d && d.isInfinite() ? null : cell);
      }
    }
    return rows;
  }
}
