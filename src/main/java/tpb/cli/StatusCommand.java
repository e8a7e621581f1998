package tpb.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tpb.core.Result;
import tpb.core.internal.Text;
import tpb.study.Study;
import tpb.study.StudyStatus;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "status",
    description =
        "Shows a study's progress, pending points, failures and front, also during a run.")
final class StatusCommand extends Subcommand {
  private static final int PRINTED_ROWS = 40;

  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  private Path folder;

  @Override
  public Integer call() {
    StudyStatus status = Study.open(folder).withWarnings(this::warn).status();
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
