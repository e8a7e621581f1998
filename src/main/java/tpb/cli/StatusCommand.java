package tpb.cli;

import picocli.CommandLine.Command;
import tpb.common.internal.Text;
import tpb.core.Result;
import tpb.study.StudyStatus;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "status",
    description =
        "Shows a study's progress, pending points, failures and front, also during a run.")
final class StatusCommand extends StudyCommand {
  private static final int PRINTED_ROWS = 40;

  @Override
  public Integer call() {
    StudyStatus status = open().status();
    Result result = status.result();
    out().println(status);
    if (!result.front().isEmpty()) {
      out().println("\nThe front has " + Text.count(result.front().size(), "design") + ":");
      out().println(TableText.plain(Tables.front(result), PRINTED_ROWS));
    } else {
      out().println("\nThe front is empty.");
      result
          .nearestToFeasible()
          .ifPresent(
              nearest ->
                  out()
                      .println(
                          "The nearest to feasible is %s: %s"
                              .formatted(nearest, String.join("; ", nearest.violations()))));
    }
    result.warnings().forEach(this::warn);
    return 0;
  }
}
