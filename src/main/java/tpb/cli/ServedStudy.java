package tpb.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.cli.ChooseCommand.Choice;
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
import tpb.space.internal.SearchSpace;
import tpb.study.Measurement;
import tpb.study.Study;
import tpb.study.StudyStatus;
import tpb.study.Trial;
import tpb.view.Plots;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable;
import tpb.view.internal.PlainTable.PlainColumn;

/**
 * Turns a request of {@code serve} into a call of a {@link Study}. Nothing is locked or kept
 * between requests, so the other commands work on the same study meanwhile.
 */
record ServedStudy(Path folder, JsonRequest request, Consumer<String> warnings) {
  /** A notebook shows so many rows of a front, which fit on a screen. */
  private static final int SHOWN_ROWS = 20;

  /** Carries out an op, and returns the fields of its answer. */
  Map<String, ?> answer(String op) {
    return switch (op) {
      case "create" -> create();
      case "ask" -> ask(open("count", "at", "hold"));
      case "tell" -> tell(open("id", "values", "failed", "at"));
      case "amend" -> amend(open("id", "number", "earlier", "values", "failed", "at"));
      case "abandon" -> abandon(open("id"));
      case "status" -> status(open().status());
      case "front" -> front(checked(open("picture")));
      case "evaluations" -> evaluations(open().summary());
      case "choose" -> choose(checked(open("meet", "weights", "yield", "evaluated")).model());
      case "predict" -> predict(open("at").summary());
      default ->
          throw Text.fault(
              "The op %s is unknown; there are create, ask, tell, amend, abandon, status, front, evaluations, choose, predict and close",
              Text.quote(op));
    };
  }

  /** Opens the study for an op that takes these fields. */
  private Study open(String... fields) {
    request.allow(List.of(fields));
    return Study.open(folder).withWarnings(warnings);
  }

  private Result checked(Study study) {
    Result result = study.summary();
    result.warnings().forEach(warnings);
    return result;
  }

  /** The fields are the options of the command {@code ask}, and are applied by the same code. */
  private Map<String, ?> create() {
    request.allow(
        List.of("problem", "problem_text", "budget", "seed", "optimizer", "start_from", "related"));
    ProblemOptions problem = new ProblemOptions();
    problem.fileOrName = request.get("problem", JsonRequest::text);
    String text = request.get("problem_text", JsonRequest::text);
    if (problem.isGiven() ? text != null : text == null && !Study.existsIn(folder)) {
      throw Text.fault(
          "A new study in %s needs a budget and one problem: a file, or its text", folder);
    }
    StudyOptions options = new StudyOptions();
    options.budget = request.get("budget", JsonRequest::text);
    options.optimizer = request.get("optimizer", JsonRequest::text);
    options.seed = request.get("seed", ServedStudy::seed);
    options.earlier = request.get("start_from", ServedStudy::path);
    options.related = request.list("related", ServedStudy::path);
    Study study =
        text == null ? problem.study(folder, warnings) : Study.of(folder, ProblemFile.parse(text));
    options.applyTo(study, warnings).save();
    return status(study.status());
  }

  private Map<String, ?> ask(Study study) {
    int count = Objects.requireNonNullElse(request.integer("count"), 1);
    Map<String, String> design = request.has("at") ? settings("at") : null;
    List<Trial> trials = AskCommand.ask(study, count, design, settings("hold"));
    return Map.of("trials", trials.stream().map(ServedStudy::trial).toList());
  }

  private Map<String, ?> tell(Study study) {
    Integer id = request.integer("id");
    return stored(id == null ? study.tell(measurement()) : study.tell(id, measurement()));
  }

  private Map<String, ?> amend(Study study) {
    Integer number = request.integer("number");
    Integer earlier = request.integer("earlier");
    return stored(EntryCommand.amend(study, request.integer("id"), number, earlier, measurement()));
  }

  private Map<String, ?> abandon(Study study) {
    Integer id = request.integer("id");
    if (id == null) {
      throw new IllegalArgumentException("The point's id is missing");
    }
    return Map.of("trial", trial(study.abandon(id)));
  }

  private static Map<String, ?> status(StudyStatus status) {
    Problem problem = status.result().problem();
    int budget = status.result().budget();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("variables", problem.variables().stream().map(Variable::name).toList());
    fields.put("outputs", problem.definition().answered().stream().map(Output::name).toList());
    fields.put("budget", budget);
    fields.put("spent", status.spent());
    fields.put("remaining", status.remaining());
    fields.put("failed", status.result().failures().size());
    fields.put(
        "failure_limit", Optimizers.tpbGp().defaultFailureLimit(problem.dimension(), budget));
    fields.put("pending", status.pending().stream().map(ServedStudy::trial).toList());
    fields.put("text", status.toString());
    return fields;
  }

  private Map<String, ?> front(Result result) {
    PlainTable table = DesignTables.front(result);
    if (!request.flag("picture")) {
      return Map.of("rows", rows(table));
    }
    String png = Base64.getEncoder().encodeToString(Plots.front(result).png());
    return Map.of("rows", rows(table), "png", png, "text", table.text(SHOWN_ROWS));
  }

  private static Map<String, ?> evaluations(Result result) {
    return Map.of("rows", rows(DesignTables.evaluations(result.problem(), result.evaluations())));
  }

  private Map<String, ?> choose(TradeOffModel model) {
    Choice choice =
        Choice.of(
            model,
            request.map("meet", JsonRequest::number),
            request.has("weights") ? request.numbers("weights") : null,
            request.get("yield", JsonRequest::number),
            request.flag("evaluated"));
    return Map.of("row", rows(choice.row()).get(0));
  }

  private Map<String, ?> predict(Result result) {
    Design prediction = result.predict(result.problem().design(settings("at")));
    return Map.of("row", rows(DesignTables.estimate(prediction)).get(0));
  }

  private Map<String, String> settings(String field) {
    return request.map(field, JsonRequest::text);
  }

  private static Path path(String name, JsonElement value) {
    return Path.of(JsonRequest.text(name, value));
  }

  /** A seed has more digits than a double holds. */
  private static long seed(String name, JsonElement value) {
    String text = JsonRequest.text(name, value);
    JsonRequest.require(text.matches("[-+]?\\d+"), name, "a whole number", Text.quote(text));
    return Long.parseLong(text);
  }

  private Measurement measurement() {
    String failure = request.get("failed", JsonRequest::text);
    if (request.has("values") == (failure != null)) {
      throw new IllegalArgumentException("Give either values or failed, which is the reason");
    }
    Measurement outcome = failure != null ? Measurement.failed(failure) : values();
    return request.has("at") ? outcome.at(settings("at")) : outcome;
  }

  /** Values by name may have extras of any kind, which are kept as text. */
  private Measurement values() {
    return request.fields().get("values") instanceof JsonObject
        ? Measurement.named(
            request.map("values", (k, v) -> v.isJsonPrimitive() ? v.getAsString() : v))
        : Measurement.of(request.numbers("values"));
  }

  private static Map<String, ?> stored(Evaluation evaluation) {
    PlainTable table = DesignTables.evaluations(evaluation.problem(), List.of(evaluation));
    return Map.of("row", rows(table).get(0), "failure", evaluation.failure().orElse(""));
  }

  private static Map<String, ?> trial(Trial trial) {
    SearchSpace space = trial.problem().definition().space();
    Map<String, Object> inputs = new LinkedHashMap<>();
    Map<String, @Nullable Object> design = new LinkedHashMap<>();
    for (Variable variable : trial.problem().variables()) {
      String name = variable.name();
      Object value =
          switch (variable.kind()) {
            case CHOICE -> trial.label(name);
            case INTEGER -> trial.integer(name);
            default -> trial.get(name);
          };
      inputs.put(name, value);
      design.put(name, space.applies(design.size(), trial.x()) ? value : null);
    }
    return new TreeMap<>(
        Map.of("id", trial.id(), "design", design, "inputs", inputs, "missing", trial.missing()));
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
