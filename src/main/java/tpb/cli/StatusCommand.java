package tpb.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tpb.core.Result;
import tpb.storage.internal.StudyFiles;
import tpb.study.Study;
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
    long length = folder.resolve(StudyFiles.JOURNAL).toFile().length();
    Study study = open(folder);
    StudyStatus status = study.status();
    Result result = status.result();
    print(status + "\n");
    boolean atOnce = Findings.areSlow(result) && !full && BackgroundExports.areAllowed(folder);
    Findings findings = atOnce ? Findings.atOnce(status, folder) : Findings.renew(study, result);
    print(findings.text());
    int successes = Findings.successesOf(result);
    if (findings.successes() < successes) {
      String old = "These estimates rest on %s of the %s successful evaluations. New ones";
      String which =
          findings.successes() > 0 ? old.formatted(findings.successes(), successes) : "Estimates";
      print("\n" + which + " are being made for the next status; --full waits for them.");
      BackgroundExports.start(folder, length);
    }
    if (full) {
      print("\n" + Diagnosis.of(result));
    }
    findings.warnings().forEach(this::warn);
    return 0;
  }
}
