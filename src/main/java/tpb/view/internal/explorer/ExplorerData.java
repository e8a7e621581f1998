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
import tpb.core.Variable;
import tpb.view.internal.insight.Outcomes;
import tpb.view.internal.insight.Quantity;
import tpb.view.internal.insight.Quantity.Role;
import tpb.view.internal.insight.Range;

/** A result in the form that the explorer's scripts read; selection.js describes its types. */
final class ExplorerData {
  private ExplorerData() {}

  /** Returns JSON in which no character can end a script element, or start a comment in one. */
  static String json(Result result, String layout) {
    Outcomes outcomes = Outcomes.of(result);
    List<Quantity> quantities = Quantity.all(result.problem());
    List<Object> columns = new ArrayList<>();
    Range numbers = Range.of(result.evaluations().stream().mapToDouble(Evaluation::number));
    Map<String, @Nullable Object> number =
        column(
            new Quantity(
                "evaluation",
                "",
                Role.VARIABLE,
                0,
                null,
                false,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY),
            numbers,
            numbers,
            numbers);
    number.putAll(Map.of("role", "number", "whole", true));
    columns.add(number);
    for (Quantity quantity : quantities) {
      Range whole = outcomes.wholeRange(quantity);
      Range front =
          outcomes.front().isEmpty()
              ? whole
              : Range.of(outcomes.focus().stream().mapToDouble(quantity::of));
      columns.add(column(quantity, whole, outcomes.nearRange(quantity), front));
    }
    List<Object> rows = new ArrayList<>();
    outcomes.front().forEach(e -> rows.add(row(e, "front", quantities, outcomes.noisy())));
    outcomes
        .others()
        .forEach(
            e -> rows.add(row(e, outcomes.noisy() ? "measured" : "dominated", quantities, false)));
    outcomes.infeasible().forEach(e -> rows.add(row(e, "infeasible", quantities, false)));
    outcomes.failed().forEach(e -> rows.add(row(e, "failed", quantities, false)));
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", result.problem().name());
    data.put("summary", result.toString());
    data.put("layout", layout);
    data.put("columns", columns);
    data.put("rows", rows);
    data.put("knee", outcomes.front().isEmpty() ? -1 : outcomes.front().indexOf(result.knee()));
    // Gson writes <, > and & as escapes unless it is told not to.
    return new GsonBuilder().serializeNulls().create().toJson(data);
  }

  private static Map<String, @Nullable Object> column(
      Quantity quantity, Range all, Range near, Range front) {
    Variable variable = quantity.variable();
    Map<String, @Nullable Object> column = new LinkedHashMap<>();
    column.put("name", quantity.name());
    column.put("title", quantity.title());
    column.put("unit", quantity.unit());
    column.put(
        "role",
        quantity.isObjective() ? "objective" : quantity.role().name().toLowerCase(Locale.ROOT));
    column.put("log", near.logarithmic() && all.low() > 0);
    column.put("whole", variable != null && variable.kind() == Variable.Kind.INTEGER);
    column.put("labels", quantity.labels());
    column.put("maximized", quantity.role() == Role.MAXIMIZED);
    column.put("noisy", quantity.noisy());
    column.put("atLeast", finite(quantity.atLeast()));
    column.put("atMost", finite(quantity.atMost()));
    column.put("all", List.of(all.low(), all.high()));
    column.put("near", List.of(near.low(), near.high()));
    column.put("front", List.of(front.low(), front.high()));
    return column;
  }

  private static Map<String, Object> row(
      Evaluation evaluation, String status, List<Quantity> quantities, boolean estimated) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("status", status);
    row.put("values", cells(evaluation, quantities, quantity -> quantity.of(evaluation)));
    if (estimated) {
      row.put(
          "low",
          cells(evaluation, quantities, q -> q.noisy() ? evaluation.low(q.name()) : Double.NaN));
      row.put(
          "high",
          cells(evaluation, quantities, q -> q.noisy() ? evaluation.high(q.name()) : Double.NaN));
    }
    String reason =
        evaluation.failure().orElseGet(() -> String.join("; ", evaluation.violations()));
    if (!reason.isEmpty()) {
      row.put("reason", reason);
    }
    return row;
  }

  private static List<@Nullable Number> cells(
      Evaluation evaluation, List<Quantity> quantities, ToDoubleFunction<Quantity> value) {
    List<@Nullable Number> cells = new ArrayList<>();
    cells.add(evaluation.number());
    quantities.forEach(quantity -> cells.add(finite(value.applyAsDouble(quantity))));
    return cells;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
