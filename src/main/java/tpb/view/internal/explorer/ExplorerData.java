package tpb.view.internal.explorer;

import static java.util.stream.Collectors.toMap;
import static tpb.view.internal.TableText.escapeHtml;
import static tpb.view.internal.TableText.paragraph;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tpb.choice.internal.Offers;
import tpb.choice.internal.Offers.Offer;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.model.internal.Estimate;
import tpb.study.Trial;
import tpb.view.internal.DesignTables;
import tpb.view.internal.PlainTable.PlainColumn;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.ResultView;

/** A result in the form that the explorer's scripts read; selection.js describes its types. */
public final class ExplorerData {
  /** So many predicted designs let the page tell whether the model knows a better answer. */
  private static final int PREDICTED = 200;

  /** The share of good copies takes a twentieth of a second for each design. */
  private static final int MOST_PASS_RATES = 100;

  /** A variable with at most so many levels has a tick at each. */
  private static final int FEW_LEVELS = 12;

  /** The page gets these parts of a declaration, and nothing of how the output is obtained. */
  private static final Set<String> DECLARED =
      Set.of("name", "unit", "maximized", "noisy", "target", "atLeast", "atMost");

  /** Gson writes markup characters as escapes by default. A script reads NaN and Infinity. */
  private static final Gson GSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  final Result result;
  private final String folder;
  private final Offers offers;
  private final List<ExplorerRow> rows;
  private final ResultView view;
  private final Introduction introduction;

  /** The rows of the front, one for each design. */
  private final List<Integer> front;

  /** The row of the design that is recommended without requirements, or -1. */
  private final int knee;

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
    List<Integer> offered = offers.designs().stream().map(Offer::row).toList();
    front = offered.stream().filter(row -> rows.get(row).status().equals("front")).toList();
    view = new ResultView(result, front.stream().map(this::design).toList(), true);
    introduction = new Introduction(view, rows);
    double[] x = front.isEmpty() ? null : result.knee().x();
    knee = offered.stream().filter(row -> Arrays.equals(design(row).x(), x)).findFirst().orElse(-1);
  }

  /** Returns JSON in which no character can end a script element, or start a comment in one. */
  String json(String layout) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", result.problem().name());
    data.put("introduction", introduction.paragraphs());
    data.put("outlook", introduction.outlook());
    data.put("why", introduction.reason());
    data.put("about", result.toString());
    data.put("folder", folder);
    data.put("layout", layout);
    data.put("columns", columns());
    data.put("rows", rows.stream().map(ExplorerRow::fields).toList());
    Stream<Offer> offered = offers.designs().stream();
    data.put("offers", offered.map(o -> List.of(o.row(), o.doubt(), o.scaled())).toList());
    data.put("scales", offers.scales());
    data.put("knee", knee);
    if (result.hasModel() && result.model().check().trusted()) {
      data.put("predicted", predictions(result.model().sample(PREDICTED)));
      data.put("predictedKnee", predictions(List.of(result.model().knee())));
    }
    if (result.hasModel() && result.model().hasTolerances()) {
      data.put("copies", result.problem().constraints().isEmpty() ? Map.of() : copies());
    }
    return GSON.toJson(data);
  }

  /** Returns the introduction and the recommended design, for a reader without scripts. */
  String html() {
    StringBuilder html = new StringBuilder("<h2>" + escapeHtml(result.problem().name()) + "</h2>");
    introduction.paragraphs().forEach(text -> html.append(paragraph(text)));
    if (knee < 0) {
      return html + paragraph(introduction.reason());
    }
    ExplorerRow row = rows.get(knee);
    html.append("<h3>Recommended design</h3>");
    html.append(paragraph(row.name() + ". " + introduction.reason())).append("<ul>");
    List<Attribute> shown = new ArrayList<>(view.all());
    shown.sort(Comparator.comparing(one -> !one.isOutput()));
    for (Attribute one : shown.stream().filter(one -> one.isIn(design(knee))).toList()) {
      String value = one.name() + ": " + one.text(one.of(design(knee)), 6);
      value += one.declaration().noisy() ? row.known().get(one.index()).describeInterval() : "";
      html.append("<li>").append(escapeHtml(value)).append("</li>");
    }
    return html + "</ul>" + paragraph(introduction.outlook());
  }

  private List<Object> columns() {
    List<Evaluation> measured = rows.stream().map(row -> row.evaluation().measured()).toList();
    List<PlainColumn> table = DesignTables.designs(result.problem(), measured).columns();
    List<Object> columns = new ArrayList<>();
    columns.add(column(Attribute.NUMBER, measured.stream().map(Evaluation::number).toList()));
    view.all().forEach(one -> columns.add(column(one, table.get(columns.size() - 1).cells())));
    for (PlainColumn extra : DesignTables.annotations(result.problem(), measured)) {
      columns.add(Map.of("name", extra.name(), "cells", extra.cells()));
    }
    return columns;
  }

  private Map<String, Object> column(Attribute one, List<?> cells) {
    Range all = view.wholeRange(one);
    Range near = view.nearRange(one);
    double[] levels = one.variable() == null ? new double[0] : one.variable().levels();
    Map<String, Object> column =
        new TreeMap<>(GSON.toJsonTree(one.declaration()).getAsJsonObject().asMap());
    column.keySet().retainAll(DECLARED);
    column.put("title", one.title());
    column.put("axisTitle", one.axisTitle());
    column.put("role", role(one));
    column.put("log", near.logarithmic() && all.low() > 0);
    column.put("whole", one.isWhole());
    // A list of candidates may have 100,000 labels; the page finds those in use among the cells.
    column.put("labels", one.hasFewLabels() ? one.labels() : List.of());
    column.put("levels", levels.length <= FEW_LEVELS ? levels : List.of());
    column.put("all", all.ends().toArray());
    column.put("near", near.ends().toArray());
    column.put("cells", cells);
    return column;
  }

  private String role(Attribute one) {
    if (!one.isOutput()) {
      return one.variable() == null ? "number" : "variable";
    }
    boolean judged = one.index() < result.problem().definition().criterionCount();
    return one.isObjective() ? "objective" : judged ? "constraint" : "measurement";
  }

  private static List<List<Estimate>> predictions(List<Design> designs) {
    Stream<Design> predicted = designs.stream().filter(design -> !design.evaluated());
    return predicted.map(ExplorerRow::estimates).distinct().toList();
  }

  /** Returns a sentence on the share of good copies, by the row of a design on the front. */
  private Map<Integer, String> copies() {
    return Stream.concat(Stream.of(knee).filter(row -> row >= 0), front.stream())
        .distinct()
        .limit(MOST_PASS_RATES)
        .collect(
            toMap(row -> row, row -> result.model().passRate(design(row), Map.of()).toString()));
  }

  private Evaluation design(int row) {
    return rows.get(row).evaluation();
  }
}
