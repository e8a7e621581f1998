package tpb.cli;

import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.core.Result;
import tpb.storage.internal.FileStart;
import tpb.storage.internal.StudyFiles;
import tpb.study.StudyStatus;
import tpb.view.internal.plots.Diagnosis;

@Command(
    name = "status",
    description =
        "Shows a study's progress, pending points, failures and front, also during a run.")
final class StatusCommand extends Subcommand.OnStudy {
  @Option(
      names = "--full",
      description =
          "Also say which variables matter, whether the models can be believed, and which limits and bounds hold the front back.")
  private boolean full;

  @Override
  public Integer call() {
    FileStart journal = FileStart.of(folder.resolve(StudyFiles.JOURNAL));
    StudyStatus status = open(folder).status();
    Result result = status.result();
    print(status + "\n");
    Optional<Findings> stored =
        Findings.areSlow(result) && !full && BackgroundExports.areAllowed()
            ? Findings.stored(status, folder)
            : Optional.empty();
    Findings findings = stored.orElseGet(() -> Findings.of(result));
    print(findings.text());
    int successes = Findings.successesOf(result);
    if (findings.successes() < successes) {
      print(
          "\nThese estimates rest on %s of the %s successful evaluations. They are being renewed; --full waits for that."
              .formatted(findings.successes(), successes));
      BackgroundExports.start(folder);
    } else if (stored.isEmpty() && Findings.areSlow(result)) {
      findings.store(status, journal, folder);
    }
    if (full) {
      print("\n" + Diagnosis.of(result));
    }
    findings.warnings().forEach(this::warn);
    return 0;
  }
}
