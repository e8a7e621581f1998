package tpb.study;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Settings;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Progress;

/** What a user has said about a study. Null leaves a setting to the journal, or to its default. */
final class StudySettings extends Settings<StudySettings> {
  @Nullable Optimizer optimizer;
  @Nullable Integer budget;
  @Nullable Long seed;
  @Nullable Integer failureLimit;
  @Nullable RefinementRange range;
  int parallel = 1;
  String source = "";
  boolean sourceMayChange;
  boolean followsJournal;
  List<Evaluation> earlier = List.of();
  Progress progress = Progress.standard();
  Consumer<String> warnings = warning -> System.err.println(warning);

  /** A preferred part of the front. */
  record RefinementRange(String objective, double from, double to) {}
}
