package tpb.view.internal.explorer;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.Offers;
import tpb.choice.internal.Offers.Offer;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.model.internal.Estimate;
import tpb.study.Trial;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable.PlainColumn;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.explorer.ExplorerRow.RowStatus;
import tpb.view.internal.plots.Attribute;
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
  }

  /** Returns JSON in which no character can end a script element, or start a comment in one. */
  String json(String layout) {
    Problem problem = result.problem();
    List<Evaluation> measured = rows.stream().map(row -> row.evaluation().measured()).toList();
    List<Evaluation> front = onFront().map(ExplorerRow::evaluation).toList();
    Outcomes outcomes = Outcomes.of(problem, true, front, measured);
    List<PlainColumn> table = DesignTables.designs(problem, measured).columns();
    List<Map<String, Object>> columns = new ArrayList<>();
    columns.add(
        column(Attribute.NUMBER, outcomes, measured.stream().map(Evaluation::number).toList()));
    for (Attribute one : Attribute.all(problem)) {
      columns.add(column(one, outcomes, table.get(columns.size() - 1).cells()));
    }
    for (PlainColumn extra : DesignTables.annotations(problem, measured)) {
      columns.add(Map.of("name", extra.name(), "cells", extra.cells()));
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", problem.name());
    data.put("introduction", introduction.paragraphs());
    data.put("outlook", introduction.outlook());
    data.put("why", introduction.reason());
    data.put("about", result.toString());
    data.put("folder", folder);
    data.put("layout", layout);
    data.put("columns", columns);
    data.put("rows", rows.stream().map(ExplorerData::row).toList());
    data.put("offers", offers.designs().stream().map(ExplorerData::ranking).toList());
    data.put("scales", offers.scales());
    data.put("knee", knee.map(rows::indexOf).orElse(-1));
    if (result.hasModel() && result.model().check().trusted()) {
      data.put("predicted", predictions(result.model().sample(PREDICTED)));
      data.put("predictedKnee", predictions(List.of(result.model().knee())));
    }
    if (result.hasModel() && result.model().hasTolerances()) {
      data.put("copies", problem.constraints().isEmpty() ? Map.of() : copies());
    }
    // Gson writes <, > and & as escapes unless it is told not to. A script reads NaN and Infinity.
    return new GsonBuilder().serializeSpecialFloatingPointValues().create().toJson(data);
  }

  private static Map<String, Object> column(Attribute attribute, Outcomes outcomes, List<?> cells) {
    Output declaration = attribute.declaration();
    Range all = outcomes.wholeRange(attribute);
    Range near = outcomes.nearRange(attribute);
    List<Double> levels = attribute.variable() == null ? List.of() : attribute.domain().levels();
    Map<String, Object> column = new LinkedHashMap<>();
    column.put("name", attribute.name());
    column.put("title", attribute.title());
    column.put("axisTitle", attribute.axisTitle());
    column.put("unit", declaration.unit());
    column.put("role", attribute.role().name().toLowerCase(Locale.ROOT));
    column.put("log", near.logarithmic() && all.low() > 0);
    column.put("whole", attribute.isWhole());
    // A list of candidates may have 100,000 labels; the page finds those in use among the cells.
    column.put("labels", attribute.hasFewLabels() ? attribute.labels() : List.of());
    column.put("levels", levels.size() <= FEW_LEVELS ? levels : List.of());
    column.put("maximized", declaration.maximized());
    column.put("noisy", declaration.noisy());
    column.put("target", declaration.target());
    column.put("atLeast", declaration.atLeast());
    column.put("atMost", declaration.atMost());
    column.put("all", List.of(all.low(), all.high()));
    column.put("near", List.of(near.low(), near.high()));
    column.put("cells", cells);
    return column;
  }

  private static Map<String, @Nullable Object> row(ExplorerRow row) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("status", row.status().toString());
    fields.put("name", row.name());
    fields.put("number", row.number());
    fields.put("reason", row.reason());
    fields.put("feasible", DesignTables.feasible(row.evaluation()));
    boolean asMeasured = row.known().equals(ExplorerRow.estimates(row.evaluation().measured()));
    fields.put("estimates", asMeasured ? null : row.known());
    return fields;
  }

  private static List<Object> ranking(Offer offer) {
    return List.of(offer.row(), offer.doubt(), offer.scaled());
  }

  private static List<List<Estimate>> predictions(List<Design> designs) {
    return designs.stream()
        .filter(d -> !d.evaluated())
        .map(ExplorerRow::estimates)
        .distinct()
        .toList();
  }

  /** Returns a sentence on the share of good copies, by the row of a design on the front. */
  private Map<Integer, String> copies() {
    return Stream.concat(knee.stream(), onFront())
        .distinct()
        .limit(MOST_PASS_RATES)
        .collect(
            Collectors.toMap(
                rows::indexOf,
                row -> result.model().passRate(row.evaluation(), Map.of()).toString()));
  }

  private Stream<ExplorerRow> onFront() {
    return rows.stream().filter(row -> row.status() == RowStatus.FRONT);
  }
}
