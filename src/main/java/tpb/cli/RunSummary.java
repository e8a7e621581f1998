package tpb.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tpb.core.Result;
import tpb.files.internal.ResultTable;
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
            .orElseGet(() -> front(result));
    out.println(TableText.plain(designs, PRINTED_ROWS));
    remarks.accept(result.toString());
    if (result.problem().objectiveCount() == 1 && !result.front().isEmpty()) {
      remarks.accept("The best design is " + result.front().get(0));
    }
  }

  /** Every design of the front has succeeded and is feasible, so these columns say nothing. */
  private static Table front(Result result) {
    Table front = Tables.front(result);
    Stream.of("status", "feasible")
        .map(name -> ResultTable.ownColumn(result.problem(), name))
        .filter(front::containsColumn)
        .forEach(front::removeColumns);
    return front;
  }
}
