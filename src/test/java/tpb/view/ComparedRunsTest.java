package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.support.TestProblems;

/** What the pictures and the refusals say must agree with what the user sees of a run. */
class ComparedRunsTest {
  private static final Problem MESHED =
      Problem.builder()
          .variable("x", 0, 1)
          .variable("y", 0, 1)
          .minimize("cost")
          .match("pitch", 50, 5)
          .fidelity("mesh", List.of("coarse", "fine"), 1, 10)
          .build(x -> new double[] {x[0] + x[1], 44 + 8 * x[0]});
  private static final Result RUN = Optimizers.tpbGp().run(MESHED, 8);

  @Test
  void earlierDataAloneAreNoProgress(@TempDir Path folder) {
    Problem line = TestProblems.of(1, x -> new double[] {x[0], -x[0]});
    Study study =
        Study.of(folder, line)
            .withEarlier(Optimizers.random().run(line, 5).evaluations())
            .withBudget(3);
    study.ask(1);

    assertThat(Plots.progress(study.summary()).caption()).startsWith("There are only earlier data");
  }

  @Test
  void progressIsCountedAsTheBudgetIsAndEachRunHasAName() {
    XYChart both = (XYChart) Plots.hypervolume(RUN, RUN).charts().get(0);
    XYChart progress = (XYChart) Plots.progress(RUN).charts().get(0);

    assertThat(RUN.evaluations()).hasSizeGreaterThan(12);
    assertThat(both.getStyler().getXAxisMax()).isEqualTo(8);
    assertThat(progress.getStyler().getXAxisMax()).isEqualTo(8);
    assertThat(both.getSeriesMap().keySet()).anyMatch(name -> name.endsWith(", run 2"));
  }

  @Test
  void aTargetIsNotTakenForADistanceAndAPredictionIsMadeAtTheTrueLevel() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RUN.model().meeting("pitch", 50))
        .withMessageContaining("largest distance from the target");
    assertThat(RUN.predict(0.5, 0.5, 0).label("mesh")).isEqualTo("fine");
  }
}
