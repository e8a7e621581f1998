package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.TableWriter;
import tpb.optimizers.Optimizers;

class RunSheetTest {
  private static final String HEADER = "id,heat,solvent,cost,yield (%)\n";
  private static final Problem REACTION =
      Problem.builder()
          .variable("heat", 20, 120)
          .choice("solvent", "1,4-dioxane", "=water")
          .minimize("cost")
          .maximize("yield")
          .unit("yield", "%")
          .build();

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Study study;
  private Path sheet;

  @BeforeEach
  void askForThreePoints() {
    sheet = folder.resolve("plate.csv");
    study =
        Study.of(folder, REACTION)
            .withOptimizer(Optimizers.random())
            .withBudget(9)
            .withWarnings(warnings::add);
    study.ask(new double[] {100 / 3.0, 0});
    study.ask(new double[] {50, 1});
    study.ask(new double[] {70, 1});
    study.askSheet(3, sheet);
  }

  @Test
  void theSheetHasEveryDigitAndEmptyCellsForTheResults() {
    assertThat(sheet)
        .hasContent(
            HEADER + "1,33.333333333333336,\"1,4-dioxane\",,\n2,50.0,'=water,,\n3,70.0,'=water,,");
    assertThat(study.tellFrom(sheet)).isEmpty();
  }

  @Test
  void itIsReadPartlyFilledReorderedAndTwice() throws IOException {
    String firstDay =
        "Plate 7\nyield (%);who;ID;Heat;cost\n84%;Ann;3;70;1,5\n-;;2;50;2\n60;Bo;1;33,33333333;2\n";
    assertThat(tell(firstDay))
        .extracting(e -> e.get("heat") + " " + e.get("yield"))
        .containsExactly("70.0 84.0", "50.0 NaN", "33.333333333333336 60.0");
    assertThat(warnings).singleElement().asString().contains("line 4", "yield", "later");
    assertThat(tell(firstDay)).isEmpty();
    assertThat(tell(firstDay.replace("-;;2;50", "75;;2;50")))
        .singleElement()
        .matches(e -> e.succeeded() && e.get("cost") == 2 && e.get("yield") == 75);
    assertThat(tell(firstDay)).isEmpty();
    assertThat(study.pending()).isEmpty();
    assertThat(study.summary().evaluations()).hasSize(3);
  }

  @Test
  void aLateValueMayComeOnASheetOfItsOwnWithOrWithoutTheId() throws IOException {
    tell("id,cost\n1,5\n2,6\n3,7\n");
    assertThat(tell("id,yield\n1,80\n")).singleElement().matches(e -> e.get("cost") == 5);
    assertThat(tell("heat,solvent,yield\n50,=water,81\n"))
        .singleElement()
        .matches(e -> e.get("cost") == 6);
    assertThat(tell(HEADER + "3,,,7,failed\n"))
        .singleElement()
        .matches(e -> e.partial() && e.get("cost") == 7);
    assertThat(tell(HEADER + "3,,,7,failed\n")).isEmpty();
    assertThat(study.pending()).isEmpty();
    assertThat(study.summary().evaluations()).hasSize(3);
  }

  @Test
  void theWellsAreNumberedRowByRowAndPlateByPlate() throws IOException {
    tell("id,cost\n1,5\n");
    study.withWells(6).askSheet(8, sheet);
    assertThat(Files.readAllLines(sheet))
        .filteredOn(line -> !line.startsWith("1,"))
        .extracting(line -> line.split(",", -1)[1])
        .containsExactly("well", "A1", "A2", "A3", "B1", "B2", "B3", "2-A1", "2-A2");
  }

  @Test
  void aMisspeltHeadingIsNotTakenForAMissingValue() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tell("id,cost,yeild\n1,5,80\n"))
        .withMessageContaining("no column named 'yield'");
  }

  @Test
  void aFailureIsStoredWithTheSettingsOfItsRow() throws IOException {
    assertThat(tell(HEADER + "2,52,=water,2,failed\n"))
        .singleElement()
        .matches(e -> !e.succeeded() && e.get("heat") == 52);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,50,=water,2,8o | 'yield'",
        "2,500,=water,2,80 | column 'heat': The value 500.0 is outside",
        "2,50,oil,2,80 | column 'solvent'",
        "9,50,=water,2,80 | column 'id': the point 9 is unknown",
        "2.5,50,=water,2,80 | column 'id'",
        "2,70,=water,2,80 | the settings of the point 3",
        "1,,,1,61 | the id 1 is in two rows",
        ",,=water,2,80 | column 'heat': a row without an id"
      })
  void oneBadRowChangesNothingAndIsNamed(String row, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tell(HEADER + "1,,,1,60\n" + row + "\n"))
        .withMessageContainingAll("plate.csv, line 3", message);
    assertThat(study.pending()).hasSize(3);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aChangedResultNeedsAnAmendmentAndTheOldSheetStaysHarmless() throws IOException {
    tell(HEADER + "2,50,=water,2,-999\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tell(HEADER + "2,50,=water,2,99\n"))
        .withMessageContainingAll("column 'yield'", "already told", "amend");
    assertThat(study.amendFrom(sheet)).hasSize(1);
    assertThat(tell(HEADER + "2,50,=water,2,-999\n")).isEmpty();
    assertThat(study.summary().evaluations()).singleElement().matches(e -> e.get("yield") == 99);
  }

  @Test
  void rowsWithoutIdsAreMatchedByTheirSettingsOrAddedOnce() throws IOException {
    String rows = "heat,solvent,cost,yield\n70,=water,1,2\n99,=water,3,4\n99,=water,3,4\n";
    assertThat(tell(rows)).extracting(Evaluation::number).containsExactly(1, 0, 0);
    assertThat(tell(rows)).isEmpty();
    assertThat(study.pending()).extracting(Trial::id).containsExactly(1, 2);
  }

  @Test
  void anAmendmentWithoutAnIdCorrectsTheRunWithItsSettingsAndAddsNothing() throws IOException {
    String rows = "heat,solvent,cost,yield\n70,=water,1,2\n99,=water,3,4\n99,=water,3,5\n";
    tell(rows);
    Files.writeString(
        sheet, rows.replace("1,2", "1,20").replace("3,4", "3,40") + "98,=water,1,1\n");
    assertThat(study.amendFrom(sheet)).hasSize(2);
    assertThat(warnings).last().asString().contains("line 5", "is not stored");
    assertThat(study.amendFrom(sheet)).isEmpty();
    assertThat(study.summary().evaluations())
        .extracting(e -> e.number() + ": " + e.get("yield"))
        .containsExactly("0: 40.0", "0: 5.0", "1: 20.0");
    Files.writeString(sheet, HEADER + ",99,=water,3,6\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.amendFrom(sheet))
        .withMessageContainingAll("line 2", "several runs have its settings");
  }

  @Test
  void anExtraRunOutsideTheBoundsIsKeptOffTheFront() throws IOException {
    assertThat(tell(HEADER + ",130,=water,1,99\n")).singleElement().matches(e -> !e.feasible());
    assertThat(warnings).anyMatch(warning -> warning.contains("off the front: 130"));
  }

  @Test
  void aSheetWithResultsThatWereNotToldIsNeverReplaced() throws IOException {
    for (String text :
        List.of(HEADER + "2,50,=water,2,\n", "my notes", HEADER + "2,50,=water,2,9\n")) {
      Files.writeString(sheet, text);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> study.askSheet(5, sheet))
          .withMessageContaining("tell it first");
      assertThat(sheet).hasContent(text);
    }
    assertThat(study.pending()).hasSize(3);
    study.tellFrom(sheet);
    assertThat(study.askSheet(3, sheet)).extracting(Trial::id).containsExactly(1, 3, 4);
    for (String name : List.of("journal.txt", "evaluations.csv")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> study.askSheet(1, folder.resolve(name)));
    }
  }

  @Test
  void aWorkbookWorksAsCsvDoes() {
    Path workbook = folder.resolve("plate.xlsx");
    study.askSheet(3, workbook);
    assertThat(study.tellFrom(workbook)).isEmpty();
    TableWriter.write(
        workbook,
        List.of("id", "solvent", "cost", "yield"),
        List.of(List.of(2, "=water", 1.5, 84)));
    assertThat(study.tellFrom(workbook))
        .singleElement()
        .matches(e -> e.get("heat") == 50 && e.get("yield") == 84);
  }

  private List<Evaluation> tell(String text) throws IOException {
    return study.tellFrom(Files.writeString(sheet, text));
  }
}
