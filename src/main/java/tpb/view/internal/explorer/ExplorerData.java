package tpb.view.internal.explorer;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.Offers;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.model.internal.Estimate;
import tpb.study.Trial;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable.PlainColumn;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.explorer.ExplorerRow.RowStatus;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.Attribute.Role;
import tpb.view.internal.plots.Outcomes;

/** A result in the form that the explorer's scripts read; selection.js describes its types. */
public final class ExplorerData {
  /** So many predicted designs let the page tell whether the model knows a better answer. */
  private static final int PREDICTED = 200;

  /** The share of good copies takes a twentieth of a second for each design. */
  private static final int MOST_PASS_RATES = 100;

  /** A variable with at most so many levels has a tick at each. */
  private static final int FEW_LEVELS = 12;

  final Result result;
  final Introduction introduction;

  /** The design that is recommended without requirements. */
  final Optional<ExplorerRow> knee;

  private final String folder;
  private final Offers offers;
  private final List<ExplorerRow> rows;
  private final List<Attribute> attributes = new ArrayList<>(List.of(Attribute.NUMBER));

  /**
   * Collects what the page shows.
   *
   * @param folder the study's folder, as a command would name it; empty if there is none
   */
  public ExplorerData(Result result, List<Trial> pending, String folder) {
    this.result = result;
    this.folder = folder;
    offers = result.offers();
    rows = ExplorerRow.of(result, offers.designs(), pending);
    introduction = new Introduction(result, rows);
    double[] x = offers.designs().isEmpty() ? null : result.knee().x();
    knee =
        offers.designs().stream()
            .map(offer -> rows.get(offer.row()))
            .filter(row -> Arrays.equals(row.evaluation().x(), x))
            .findFirst();
    attributes.addAll(Attribute.all(result.problem()));
  }

  /** Returns JSON in which no character can end a script element, or start a comment in one. */
  String json(String layout) {
    List<Evaluation> front =
        rows.stream().filter(r -> r.status() == RowStatus.FRONT).map(r -> r.evaluation()).toList();
    List<Evaluation> all = rows.stream().map(ExplorerRow::evaluation).toList();
    Outcomes outcomes = Outcomes.of(result.problem(), true, front, all);
    List<Map<String, @Nullable Object>> columns = new ArrayList<>();
    List<List<@Nullable Double>> values =
        rows.stream().map(r -> cells(r, Estimate::value)).toList();
    for (Attribute attribute : attributes) {
      columns.add(column(attribute, outcomes.wholeRange(attribute), outcomes.nearRange(attribute)));
      if (!attribute.hasFewLabels() && !attribute.labels().isEmpty()) {
        // A list of candidates may have 100,000 labels, of which the page needs those in use.
        List<@Nullable Object> labels = new ArrayList<>();
        all.forEach(e -> labels.add(attribute.isIn(e) ? e.label(attribute.name()) : null));
        relabel(columns, values, labels);
      }
    }
    for (PlainColumn extra : DesignTables.annotations(result.problem(), all)) {
      addExtra(extra, columns, values);
    }
    boolean tolerances = result.hasModel() && result.model().hasTolerances();

    boolean predicts = result.hasModel() && result.model().check().trusted();
    List<Design> predicted = predicts ? result.model().sample(PREDICTED) : List.of();
    Design best = predicts ? result.model().knee() : null;
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    data.put("title", result.problem().name());
    data.put("introduction", introduction.paragraphs());
    data.put("outlook", introduction.outlook());
    data.put("why", introduction.reason());
    data.put("about", List.of(result.toString()));
    data.put("copies", tolerances ? copies() : null);
    data.put("folder", folder);
    data.put("layout", layout);
    data.put("columns", columns);
    data.put("rows", IntStream.range(0, all.size()).mapToObj(i -> row(i, values.get(i))).toList());
    data.put(
        "offers",
        offers.designs().stream().map(o -> new Ranking(o.row(), o.doubt(), o.scaled())).toList());
    data.put("knee", knee.map(rows::indexOf).orElse(-1));
    data.put(
        "predicted",
        predicted.stream().filter(d -> !d.evaluated()).distinct().map(this::prediction).toList());
    data.put("predictedKnee", best == null || best.evaluated() ? null : prediction(best));
    // Gson writes <, > and & as escapes unless it is told not to.
    return new GsonBuilder()
        .serializeNulls()
        .serializeSpecialFloatingPointValues()
        .create()
        .toJson(data);
  }

  @SuppressWarnings({"ArrayRecordComponent", "UnusedVariable"})
  private record Ranking(int row, double doubt, double[] scaled) {}

  private Map<String, @Nullable Object> column(Attribute attribute, Range all, Range near) {
    Output declaration = attribute.declaration();
    boolean output = !Set.of(Role.NUMBER, Role.VARIABLE, Role.EXTRA).contains(attribute.role());
    List<Double> levels = attribute.variable() == null ? List.of() : attribute.domain().levels();
    Map<String, @Nullable Object> column = new LinkedHashMap<>();
    column.put("name", attribute.name());
    column.put("title", attribute.title());
    column.put("axisTitle", attribute.axisTitle());
    column.put("unit", declaration.unit());
    column.put("role", attribute.role().name().toLowerCase(Locale.ROOT));
    column.put("log", near.logarithmic() && all.low() > 0);
    column.put("whole", attribute.isWhole());
    column.put("labels", attribute.hasFewLabels() ? attribute.labels() : List.of());
    column.put("levels", levels.size() <= FEW_LEVELS ? levels : List.of());
    column.put("maximized", declaration.maximized());
    column.put("noisy", declaration.noisy());
    column.put("target", finite(declaration.target()));
    column.put("atLeast", finite(declaration.atLeast()));
    column.put("atMost", finite(declaration.atMost()));
    column.put(
        "scale", output && !offers.designs().isEmpty() ? offers.scales()[attribute.index()] : 1);
    column.put("all", List.of(all.low(), all.high()));
    column.put("near", List.of(near.low(), near.high()));
    return column;
  }

  private void addExtra(
      PlainColumn extra,
      List<Map<String, @Nullable Object>> columns,
      List<List<@Nullable Double>> values) {
    List<@Nullable Object> cells = extra.cells();
    Range range = Range.of(cells, cell -> cell instanceof Double real ? real : Double.NaN);
    columns.add(
        column(new Attribute(Role.EXTRA, 0, new Output(extra.name(), false), null), range, range));
    for (int i = 0; i < cells.size(); i++) {
      values.get(i).add(cells.get(i) instanceof Double real ? real : null);
    }
    if (extra.type() == String.class) {
      relabel(columns, values, cells);
    }
  }

  /** Turns the last column into one of these labels, which has one or null for each row. */
  private static void relabel(
      List<Map<String, @Nullable Object>> columns,
      List<List<@Nullable Double>> values,
      List<@Nullable Object> cells) {
    Map<Object, Double> positions = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      Object label = cells.get(i);
      Double position =
          label == null
              ? null
              : positions.computeIfAbsent(label, unused -> (double) positions.size());
      values.get(i).set(columns.size() - 1, position);
    }
    List<Integer> range = List.of(0, Math.max(0, positions.size() - 1));
    columns
        .get(columns.size() - 1)
        .putAll(Map.of("labels", positions.keySet(), "all", range, "near", range));
  }

  private Map<String, @Nullable Object> row(int index, List<@Nullable Double> values) {
    ExplorerRow row = rows.get(index);
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("status", row.status().toString());
    fields.put("name", row.name());
    fields.put("number", row.number());
    fields.put("reason", row.reason());
    fields.put(
        "feasible",
        row.status() == RowStatus.PENDING ? null : DesignTables.feasible(row.evaluation()));
    fields.put("values", values);
    if (!cells(row, Estimate::low).equals(cells(row, Estimate::high))) {
      List<@Nullable Double> measured = new ArrayList<>(values);
      for (Attribute output : Attribute.outputs(result.problem())) {
        measured.set(
            1 + result.problem().dimension() + output.index(),
            finite(output.of(row.evaluation().measured())));
      }
      fields.put("low", cells(row, Estimate::low));
      fields.put("high", cells(row, Estimate::high));
      fields.put("measured", measured);
    }
    return fields;
  }

  /** Returns a sentence on the share of good copies, by the row of a design on the front. */
  private Map<Integer, String> copies() {
    Map<Integer, String> sentences = new LinkedHashMap<>();
    offers.designs().stream()
        .map(offer -> rows.get(offer.row()))
        .filter(row -> row.status() == RowStatus.FRONT && !result.problem().constraints().isEmpty())
        .sorted(Comparator.comparing(row -> !knee.equals(Optional.of(row))))
        .limit(MOST_PASS_RATES)
        .forEach(
            row ->
                sentences.put(
                    rows.indexOf(row),
                    result.model().passRate(row.evaluation(), Map.of()).toString()));
    return sentences;
  }

  private Map<String, Object> prediction(Design design) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("values", cells(design, List.of(), Estimate::value));
    fields.put("low", cells(design, List.of(), Estimate::low));
    fields.put("high", cells(design, List.of(), Estimate::high));
    return fields;
  }

  private List<@Nullable Double> cells(ExplorerRow row, ToDoubleFunction<Estimate> part) {
    return cells(row.evaluation(), row.known(), part);
  }

  /** Of a predicted design, the page needs only the outputs. */
  private List<@Nullable Double> cells(
      Design design, List<Estimate> known, ToDoubleFunction<Estimate> part) {
    List<@Nullable Double> cells = new ArrayList<>();
    for (Attribute one : attributes) {
      if (one.role() == Role.NUMBER || one.role() == Role.VARIABLE) {
        cells.add(design.evaluated() ? finite(one.of(design)) : null);
      } else {
        String name = one.name();
        Estimate estimate =
            known.isEmpty()
                ? new Estimate(design.get(name), design.low(name), design.high(name))
                : known.get(one.index());
        cells.add(finite(part.applyAsDouble(estimate)));
      }
    }
    return cells;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
