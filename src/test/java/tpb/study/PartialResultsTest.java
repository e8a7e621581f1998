package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.optimizers.Optimizers;

/** Values that come late, and outputs that come and go while a study is under way. */
class PartialResultsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aPointStaysPendingUntilItsLastValueIsTold() {
    Study study = study(b -> b.minimize("cost").maximize("yield"));
    study.ask();
    assertThat(study.tell(1, values("cost", 200, "cost_se", 3)).partial()).isTrue();
    assertThat(Study.open(folder).pending())
        .singleElement()
        .returns(List.of("yield"), Trial::missing);
    assertThat(study.status().remaining()).isEqualTo(19);
    assertThat(study.summary().front()).isEmpty();
    assertThat(study.ask().id()).as("the point is not made twice").isEqualTo(2);

    assertThatThrownBy(() -> study.tell(1, 201, 80))
        .hasMessageContaining("correct 'cost', use amend");
    assertThatThrownBy(() -> study.tell(1, values("cost", 200, "yield_se", 1)))
        .hasMessageContaining("lacks only yield");
    study.tell(1, Measurement.of(Map.of("yield", 80)));

    StudyStatus status = Study.open(folder).status();
    Evaluation whole = status.result().front().get(0);
    assertThat(whole.values()).containsExactly(200, 80);
    assertThat(whole.trialOf(whole.problem()).error(0)).isEqualTo(3);
    assertThat(status.pending()).extracting(Trial::id).containsExactly(2);
    assertThat(status.spent()).isOne();
    assertThat(status.changes()).isEmpty();
    assertThatThrownBy(() -> study.tell(1, 200, 80)).hasMessageContaining("already been told");
  }

  @Test
  void whatWasToldIsKeptIfTheRestNeverComesOrFails() {
    Study study = study(b -> b.minimize("cost").maximize("yield"));
    study.ask(2);
    study.tell(1, Measurement.of(Map.of("cost", 1)));
    study.tell(2, Measurement.of(Map.of("cost", 2)));
    study.abandon(1);
    study.tellFailure(2, "the sample was spilt");

    StudyStatus status = Study.open(folder).status();
    assertThat(status.pending()).isEmpty();
    assertThat(status.remaining()).isEqualTo(18);
    assertThat(status.result().evaluations())
        .extracting(e -> e.get("cost"))
        .containsExactly(1.0, 2.0);
    assertThat(study.tell(1, Measurement.of(Map.of("yield", 5))).values()).containsExactly(1, 5);
  }

  @Test
  void anAddedObjectiveIsFilledInWhereItMatters() {
    Study study = study(b -> b.minimize("cost").maximize("yield").atMost("heat", 10));
    study.ask(8);
    // The first is too hot, and the second is the worst of all.
    double[][] rows = {
      {0, 99, 11}, {9, 1, 0}, {1, 10, 0}, {2, 20, 0}, {3, 30, 0}, {4, 40, 0}, {5, 35, 0}, {8, 2, 0}
    };
    for (int i = 0; i < rows.length; i++) {
      study.tell(i + 1, rows[i]);
    }
    Study wider =
        study(b -> b.minimize("cost").maximize("yield").minimize("waste").atMost("heat", 10));
    wider.save();
    String best = "--number 3, --number 4, --number 5, --number 6, --number 7";
    assertThat(warnings).anyMatch(w -> w.contains("lack of waste") && w.endsWith(best));
    assertThat(Study.open(folder).status().toString()).contains(best);

    wider.amendEvaluation(4, Measurement.of(Map.of("waste", 7)));
    assertThat(Study.open(folder).summary().front())
        .singleElement()
        .returns(new double[] {2, 20, 7}, Evaluation::values);
    assertThat(folder.resolve("journal.txt")).content().contains("tpb-journal\t3");
  }

  @Test
  void noValueIsLostAsOutputsChangeTheirRoles() {
    Study first = study(b -> b.minimize("cost").atMost("mass", 10).unit("mass", "g"));
    first.ask();
    first.tell(1, Measurement.of(Map.of("cost", 5, "mass", 12, "mass_se", 0.5, "noise", 40)));
    study(b -> b.minimize("cost")).amend(1, 6);
    study(b -> b.minimize("cost").minimize("mass").formula("mass", "2 * cost")).save();
    assertThat(stored().values()).containsExactly(6, 12);
    study(b -> b.minimize("cost").minimize("mass").formula("mass", "3 * cost")).save();
    assertThat(stored().values()).containsExactly(6, 18);

    assertThatThrownBy(study(b -> b.minimize("cost").minimize("mass").unit("mass", "kg"))::save)
        .hasMessageContaining("mass (g)");
    study(b -> b.minimize("mass").minimize("noise").atMost("cost", 9)).save();
    assertThat(stored().trialOf(stored().problem()).values()).containsExactly(12, 40, 6);
    assertThat(stored().trialOf(stored().problem()).error(0)).isEqualTo(0.5);
    assertThat(stored().extras()).isEmpty();
  }

  @Test
  void aFunctionThatStillGivesTheOldOutputsStopsTheRunAtOnce() {
    Problem one = Problem.builder().variable("x", 0, 1).minimize("cost").build(x -> x);
    Problem two =
        Problem.builder().variable("x", 0, 1).minimize("cost").minimize("mass").build(x -> x);
    Study.of(folder, one).withBudget(2).run();
    assertThatThrownBy(Study.of(folder, two).withBudget(20).withWarnings(warnings::add)::run)
        .hasMessageContaining("Expected 2");
    assertThat(Study.open(folder).status().spent()).isEqualTo(3);
  }

  @Test
  void aMendedFormulaBringsBackTheEvaluationsThatFailedInIt() {
    Study broken = study(b -> b.measurement("load").minimize("size").formula("size", "sqrt(load)"));
    broken.ask();
    assertThat(broken.tell(1, -4).failure()).isPresent();
    study(b -> b.measurement("load").minimize("size").formula("size", "sqrt(abs(load))")).save();
    assertThat(stored().values()).containsExactly(2);
  }

  @Test
  void aChangedFormulaInJavaReachesThoseWhoLackItsCode() {
    Study study =
        study(b -> b.measurement("load").minimize("size").formula("size", d -> d.get("load")));
    study.ask();
    study.tell(1, 4);
    study(b -> b.measurement("load").minimize("size").formula("size", d -> 3 * d.get("load")))
        .save();
    assertThat(stored().values()).containsExactly(12);
  }

  @Test
  void earlierDataThatHaveGainedAColumnFillTheirRowsIn() {
    Study study = study(b -> b.minimize("cost").maximize("yield"));
    double[] x = {0.5};
    study.withEarlier(List.of(Evaluation.of(study.problem(), x, Map.of("cost", 1)))).save();
    Study again =
        study.withEarlier(List.of(Evaluation.of(study.problem(), x, new double[] {1, 2})));
    again.save();
    again.save();
    assertThat(Study.open(folder).summary().evaluations()).hasSize(1);
    assertThat(stored().values()).containsExactly(1, 2);
  }

  private Study study(UnaryOperator<Problem.Builder> outputs) {
    return Study.of(folder, outputs.apply(Problem.builder().variable("x", 0, 1)).build())
        .withBudget(20)
        .withOptimizer(Optimizers.named("random"))
        .withWarnings(warnings::add);
  }

  private Evaluation stored() {
    return Study.open(folder).summary().evaluations().get(0);
  }

  private static Measurement values(String first, double one, String second, double other) {
    return Measurement.of(Map.of(first, one, second, other));
  }
}
