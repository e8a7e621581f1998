package tpb.view.internal;

import java.util.List;
import tech.tablesaw.api.Table;
import tpb.core.Result;
import tpb.view.internal.insight.CrossValidation;
import tpb.view.internal.insight.FrontVariable;
import tpb.view.internal.insight.Importance;
import tpb.view.internal.insight.Quantity;

/** The numbers of the insight pictures, as tables. */
public final class InsightTables {
  private InsightTables() {}

  /** Returns a row for each free variable, and a column of total Sobol indices for each output. */
  public static Table importance(Result result) {
    List<Quantity> outputs = Quantity.outputs(result.problem());
    Importance importance = new Importance(result, outputs);
    String heading = "variable";
    while (outputs.stream().map(Quantity::name).anyMatch(heading::equalsIgnoreCase)) {
      heading = "_" + heading;
    }
    TableBuilder<Quantity> table =
        TableBuilder.of("importance", importance.ranked()).text(heading, Quantity::name);
    // Further digits would be sampling error.
    outputs.forEach(
        output ->
            table.real(
                output.name(),
                variable -> Math.round(1000 * importance.of(variable, output)) / 1000.0));
    return table.table();
  }

  /** Returns a row for each output, with its verdict and the figures behind it. */
  public static Table crossValidation(Result result) {
    return TableBuilder.of(
            "cross-validation",
            Quantity.outputs(result.problem()).stream()
                .map(output -> CrossValidation.of(result, output))
                .toList())
        .text("output", check -> check.output().title())
        .text("the model", CrossValidation::verdict)
        .real("typical error near the front", check -> check.accuracy().typicalError())
        .real("span near the front", check -> check.accuracy().span())
        .real("R squared", CrossValidation::explained)
        .real("share within the 95% intervals", CrossValidation::coverage)
        .table();
  }

  /** Returns a row for each free variable, with what it does along the front. */
  public static Table alongFront(Result result) {
    return TableBuilder.of("along the front", FrontVariable.of(result))
        .text("variable", row -> row.variable().title())
        .text("along the front it", FrontVariable::behaviour)
        .real("least", row -> row.variable().labels().isEmpty() ? row.low() : Double.NaN)
        .real("greatest", row -> row.variable().labels().isEmpty() ? row.high() : Double.NaN)
        .table();
  }
}
