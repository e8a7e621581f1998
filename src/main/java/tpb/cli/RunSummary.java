package tpb.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import tech.tablesaw.api.Table;
import tpb.core.Result;
import tpb.view.Tables;
import tpb.view.internal.TableText;

/** What is printed at the end of a run. */
final class RunSummary {
  private static final int PRINTED_ROWS = 200;

  private RunSummary() {}

  /** Prints the front, or else the design that is nearest to feasible, and then the remarks. */
  static void print(Result result, PrintWriter out, Consumer<String> remarks) {
    Table designs =
        result
            .nearestToFeasible()
            .map(nearest -> Tables.designs(List.of(nearest)))
            .orElseGet(() -> Tables.front(result));
    out.println(TableText.plain(designs, PRINTED_ROWS));
    remarks.accept(result.toString());
    if (result.problem().objectiveCount() == 1 && !result.front().isEmpty()) {
      remarks.accept("The best design is " + result.front().get(0));
    }
  }
}
