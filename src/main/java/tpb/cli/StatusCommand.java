package tpb.cli;

import picocli.CommandLine.Command;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.study.StudyStatus;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "status",
    description =
        "Shows a study's progress, pending points, failures and front, also during a run.")
final class StatusCommand extends Subcommand.OnStudy {
  private static final int PRINTED_ROWS = 40;

  @Override
  public Integer call() {
    StudyStatus status = open(folder).status();
    Result result = status.result();
    print(status);
    if (!result.front().isEmpty()) {
      print("\nThe front has " + Text.count(result.front().size(), "design") + ":");
      print(TableText.plain(Tables.front(result), PRINTED_ROWS));
    } else {
      print("\nThe front is empty.");
      for (Evaluation nearest : result.nearestToFeasible().stream().toList()) {
        print(
            "The nearest to feasible is "
                + nearest
                + ": "
                + String.join("; ", nearest.violations()));
      }
    }
    result.warnings().forEach(this::warn);
    return 0;
  }
}
