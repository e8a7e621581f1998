package tpb.view.internal.explorer;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.view.internal.drawing.Range;
import tpb.view.internal.plots.Attribute;
import tpb.view.internal.plots.Outcomes;

/** A result in the form that the explorer's scripts read; selection.js describes its types. */
record ExplorerData(
    String title,
    String summary,
    String layout,
    List<Map<String, @Nullable Object>> columns,
    List<ExplorerRow> rows,
    int knee) {
  record ExplorerRow(
      String status,
      List<@Nullable Double> values,
      @Nullable List<@Nullable Double> low,
      @Nullable List<@Nullable Double> high,
      String reason) {}

  /** Returns JSON in which no character can end a script element, or start a comment in one. */
  static String json(Result result, String layout) {
    Outcomes outcomes = Outcomes.of(result);
    List<Attribute> all = new ArrayList<>(List.of(Attribute.NUMBER));
    all.addAll(Attribute.all(result.problem()));
    List<ExplorerRow> rows = new ArrayList<>();
    outcomes.front().forEach(e -> rows.add(row(e, "front", all, outcomes.noisy())));
    String other = outcomes.noisy() ? "measured" : "dominated";
    outcomes.others().forEach(e -> rows.add(row(e, other, all, false)));
    outcomes.infeasible().forEach(e -> rows.add(row(e, "infeasible", all, false)));
    outcomes.failed().forEach(e -> rows.add(row(e, "failed", all, false)));
    var columns = all.stream().map(attribute -> column(attribute, outcomes)).toList();
    int knee = outcomes.front().isEmpty() ? -1 : outcomes.front().indexOf(result.knee());
    String title = result.problem().name();
    ExplorerData data = new ExplorerData(title, result.toString(), layout, columns, rows, knee);
    // Gson writes <, > and & as escapes unless it is told not to.
    return new GsonBuilder().serializeNulls().create().toJson(data);
  }

  private static Map<String, @Nullable Object> column(Attribute attribute, Outcomes outcomes) {
    Output declaration = attribute.declaration();
    Range all = outcomes.wholeRange(attribute);
    Range near = outcomes.nearRange(attribute);
    Range front = outcomes.front().isEmpty() ? all : Range.of(outcomes.focus(), attribute::of);
    Map<String, @Nullable Object> column = new LinkedHashMap<>();
    column.put("name", attribute.name());
    column.put("title", attribute.title());
    column.put("unit", declaration.unit());
    column.put("role", attribute.role().name().toLowerCase(Locale.ROOT));
    column.put("log", near.logarithmic() && all.low() > 0);
    column.put("whole", attribute.isWhole());
    column.put("labels", attribute.labels());
    column.put("maximized", declaration.maximized());
    column.put("noisy", declaration.noisy());
    column.put("atLeast", finite(declaration.atLeast()));
    column.put("atMost", finite(declaration.atMost()));
    column.put("all", List.of(all.low(), all.high()));
    column.put("near", List.of(near.low(), near.high()));
    column.put("front", List.of(front.low(), front.high()));
    return column;
  }

  private static ExplorerRow row(
      Evaluation e, String status, List<Attribute> all, boolean estimated) {
    return new ExplorerRow(
        status,
        cells(all, attribute -> attribute.of(e)),
        estimated ? cells(all, a -> a.declaration().noisy() ? e.low(a.name()) : Double.NaN) : null,
        estimated ? cells(all, a -> a.declaration().noisy() ? e.high(a.name()) : Double.NaN) : null,
        e.failure().orElseGet(() -> String.join("; ", e.violations())));
  }

  private static List<@Nullable Double> cells(
      List<Attribute> all, ToDoubleFunction<Attribute> value) {
    List<@Nullable Double> cells = new ArrayList<>();
    all.forEach(attribute -> cells.add(finite(value.applyAsDouble(attribute))));
    return cells;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
