package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Catalogue;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.history.internal.TrialRecord;

/** Shared settings, conditions, tables, related data and fidelities in a study. */
class PriorKnowledgeTest {
  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aBatchKeepsItsSharedValueAndAHeldOneLastsForOneCall() {
    Study study = study(b -> b.variable("heat", 20, 120).perBatch("heat").variable("time", 1, 9));
    double heat = study.ask(3).get(0).get("heat");
    study.tell(1, 5);
    assertThat(study.ask(4)).hasSize(4).allMatch(trial -> trial.get("heat") == heat);
    assertThat(study.withHeld(Map.of("heat", 33)).ask(2))
        .allMatch(trial -> trial.get("heat") == 33)
        .extracting(Trial::id)
        .containsExactly(6, 7);
    assertThat(study.ask(4)).extracting(Trial::id).containsExactly(2, 3, 4, 5);
    study.pending().forEach(trial -> study.tell(trial.id(), trial.get("time")));
    assertThat(study.ask().get("heat")).isNotIn(heat, 33.0);
    assertThatThrownBy(() -> study.withHeld(Map.of("heat", 500))).hasMessageContaining("500");
    assertThatThrownBy(() -> study.withHeld(Map.of("oven", 50))).hasMessageContaining("'oven'");
  }

  @Test
  void aSettingSurvivesAConditionThatComesAndGoes() {
    UnaryOperator<Problem.Builder> drive =
        b -> b.choice("kind", "belt", "gear").integer("teeth", 12, 60);
    study(drive).tell(Measurement.of(1).at(Map.of("kind", "belt", "teeth", 40)));
    Study conditional = study(b -> drive.apply(b).onlyIf("teeth", "kind == 'gear'"));
    conditional.save();
    assertThatThrownBy(() -> conditional.ask(new double[] {0, 25})).hasMessageContaining("twice");
    study(drive).save();
    assertThat(reopened().summary().evaluations().get(0).x()).containsExactly(0, 40);
  }

  @Test
  void rowsMayBeAddedToATableThatTheStudyKeeps() {
    Study study = study(b -> b.table("solvent", solvents(List.of("water", "ethanol"), 100, 78)));
    study.ask(2).forEach(trial -> study.tell(trial.id(), trial.label("solvent").length()));
    study(b -> b.table("solvent", solvents(List.of("DMF", "ethanol", "water"), 153, 78, 100)))
        .save();
    assertThat(reopened().summary().front().get(0).label("solvent")).isEqualTo("water");
    Trial added = reopened().ask();
    assertThat(added.problem().inputs(added.x()).descriptor("solvent", "boils")).isEqualTo(153);
  }

  @Test
  void relatedDataAreStoredOnceAndOutliveTheirFile() throws IOException {
    Path old = Files.writeString(root.resolve("old.csv"), "x,cost\n0.1,3\n7,4\n");
    Study study = study(b -> b.variable("x", 0, 1).choice("metal", "tin", "zinc"));
    study.withRelated(old).save();
    long length = Files.size(journal());
    study.withRelated(old).save();
    Files.delete(old);
    study.withRelated(old).save();
    assertThat(journal()).hasSize(length);
    assertThat(warnings).anyMatch(warning -> warning.contains("uses its copy"));

    study(b -> b.variable("x", 0, 2).choice("metal", "zinc", "lead")).save();
    assertThat(related().get("old.csv"))
        .extracting(TrialRecord::x)
        .containsExactly(new double[] {0.1, Double.NaN}, new double[] {7, Double.NaN});
    assertThat(reopened().summary().evaluations()).isEmpty();
    assertThatThrownBy(reopened().withRelated(root.resolve("odl.csv"))::save)
        .hasMessageContaining("'odl.csv'");
    assertThatThrownBy(() -> study.withRelated(study.folder())).hasMessageContaining("itself");
  }

  @Test
  void relatedRowsOfAWriteThatWasCutShortDoNotCount() throws IOException {
    Study study = study(b -> b.variable("x", 0, 1));
    List<Evaluation> rows =
        List.of(Evaluation.of(study.problem(), new double[] {0}, new double[] {1}));
    study.withRelated("old", rows).save();
    List<String> lines = Files.readAllLines(journal());
    Files.write(journal(), lines.subList(0, lines.size() - 1));
    assertThat(related()).isEmpty();
    study.withRelated("old", rows).save();
    assertThat(related().get("old")).hasSize(1);
  }

  @Test
  void cheapEvaluationsCostTheirShareAndAFidelityMayBeAddedLater() {
    study(b -> b.variable("x", 0, 1)).evaluate(new double[] {0.5});
    Study study =
        study(b -> b.variable("x", 0, 1).fidelity("mesh", List.of("coarse", "fine"), 0.1, 1))
            .withBudget(2);
    for (int i = 0; i < 10; i++) {
      study.tell(study.ask(new double[] {i / 10.0, 0}).id(), -1);
    }
    assertThat(reopened().status().toString())
        .contains("11 evaluations done for 2 of the budget of 2");
    assertThat(study.ask(1)).isEmpty();
    assertThat(reopened().summary().front()).singleElement().returns("fine", e -> e.label("mesh"));
  }

  private Study study(UnaryOperator<Problem.Builder> variables) {
    Problem problem =
        variables.apply(Problem.builder()).minimize("cost").build(x -> new double[] {x[0]});
    return Study.of(root.resolve("study"), problem).withBudget(20).withWarnings(warnings::add);
  }

  private Study reopened() {
    return Study.open(root.resolve("study")).withWarnings(warnings::add);
  }

  private Path journal() {
    return root.resolve("study/journal.txt");
  }

  private Map<String, List<TrialRecord>> related() {
    return new StudyAccess(root.resolve("study"), null)
        .reading(warnings::add, journal -> journal.history)
        .related();
  }

  private static Catalogue solvents(List<String> labels, double... boils) {
    double[][] rows = new double[boils.length][];
    Arrays.setAll(rows, i -> new double[] {boils[i]});
    return Catalogue.of(labels, List.of("boils"), rows);
  }
}
