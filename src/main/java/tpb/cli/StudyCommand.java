package tpb.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import tpb.study.Study;

/** A command whose one parameter is a study. */
abstract class StudyCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path folder;

  Study open() {
    return Study.open(folder).withWarnings(this::warn);
  }
}
