package tpb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.core.Catalogue;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.optimizers.Optimizers;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;
import tpb.study.EarlierData;
import tpb.study.Study;

/** Formulas, conditions, tables and fidelities, in problem files, records, tables and sheets. */
class DeclarationsTest {
  private static final String DRIVE =
      """
      rules = [
        "if kind == 'belt' then heat <= 90",
        "heat <= oil.boils - 10",
      ]
      [fidelity]
      mesh = { choices = ["coarse", "fine"], costs = [0.1, 1] }
      [measurements]
      stress = { unit = "MPa", pattern = 'max (\\S+)', file = "run.log" }
      colour = {}
      [constraints]
      margin = { at_least = 0.1, formula = "1 - stress / 160" }
      [variables]
      teeth = { from = 12, to = 60, integer = true, only_if = "kind == 'gear'" }
      kind = { choices = ["belt", "gear"] }
      oil = { table = "oils.csv" }
      heat = { from = 20, to = 120, per_batch = true, tolerance = 0.5, unit = "K" }
      R1 = { series = "E6", from = 100, to = 330, tolerance = "2.5%" }
      [objectives]
      cost = { goal = "minimize", formula = "2 * heat + oil.price" }
      pH = { goal = "match", target = 7, within = 0.3, noise = 0.05 }
      """;

  private static final Catalogue OILS =
      Catalogue.of(
          List.of("thin", "thick"),
          List.of("boils", "price", "age"),
          new double[][] {{100, 1.5, Double.NaN}, {150.5, 4, 2}});

  private static final Problem BUILT =
      Problem.builder()
          .integer("teeth", 12, 60)
          .choice("kind", "belt", "gear")
          .onlyIf("teeth", "kind == 'gear'")
          .table("oil", OILS)
          .variable("heat", 20, 120)
          .perBatch("heat")
          .tolerance("heat", 0.5)
          .unit("heat", "K")
          .logLevels("R1", 100, 150, 220, 330)
          .tolerancePercent("R1", 2.5)
          .fidelity("mesh", List.of("coarse", "fine"), 0.1, 1)
          .rule("if kind == 'belt' then heat <= 90")
          .rule("heat <= oil.boils - 10")
          .minimize("cost")
          .formula("cost", "2 * heat + oil.price")
          .match("pH", 7, 0.3)
          .noisy("pH", 0.05)
          .atLeast("margin", 0.1)
          .formula("margin", "1 - stress / 160")
          .measurement("stress")
          .unit("stress", "MPa")
          .pattern("stress", "max (\\S+)", "run.log")
          .measurement("colour")
          .build();

  private static final double NAN = Double.NaN;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void writeTheTable() throws IOException {
    write("oils.csv", "oil,maker,boils,price,age\nthin,Acme,100,1.5,\nthick,Bolt,150.5,4,2\n");
  }

  @Test
  void aFileSaysWhatTheBuilderSaysInAnyOrder() throws IOException {
    assertThat(facts(read(DRIVE).definition())).isEqualTo(facts(BUILT.definition()));
  }

  @Test
  void theTextTheFileAndTheRecordLoseNothing() {
    List<Object> facts = facts(BUILT.definition());
    assertThat(facts(ProblemFile.parse(ProblemFile.text(BUILT)).definition())).isEqualTo(facts);
    Path file = ProblemFile.write(BUILT, folder.resolve("drive.toml"));
    assertThat(file).content().contains("oil = { table = \"drive-oil.csv\" }");
    assertThat(facts(ProblemFile.read(file).definition())).isEqualTo(facts);
    assertThat(facts(Records.problem(Records.of(BUILT.definition())))).isEqualTo(facts);
    assertThat(Records.version(BUILT.definition())).isEqualTo(3);
  }

  @Test
  void aNewFileNeverReplacesATable() throws IOException {
    Path own = write("drive-oil.csv", "mine");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ProblemFile.write(BUILT, folder.resolve("drive.toml")))
        .withMessageContaining("drive-oil.csv exists already");
    assertThat(own).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'belt' then      | 'blet' then            |  2 | blet
          oil.boils - 10   | oil.boil - 10          |  3 | boil
          [0.1, 1]         | [1, 0.1]               |  6 | the truth
          , costs = [0.1, 1] | ``                   |  6 | needs costs
          'max (           | 'max ((                |  8 | no regular expression
          'max (\\S+)'     | "max (\\S+)"           |  8 | single quotes
          colour = {}      | colour = {at_most = 3} |  9 | 'at_most' of 'colour' is unknown
          1 - stress       | 1 - stres              | 11 | stres
          1 - stress       | 1 - margin             | 11 | refers to itself
          1 - stress / 160 | -heat                  | 11 | No design
          kind == 'gear'   | teeth > 20             | 13 | teeth
          kind == 'gear'   | kind == 'cog'          | 13 | cog
          oils.csv         | oil.csv                | 15 | oil.csv
          "oils.csv"       | "oils.csv", from = 1   | 15 | both 'table' and 'from'
          "E6"             | "E7"                   | 17 | E7
          "2.5%"           | "2.5"                  | 17 | a percentage such as
          "2.5%"           | 2.5%                   | 17 | put a percentage in quotes
          oil.price"       | oil.price +"           | 19 | 'cost'
          target = 7,      | ``                     | 20 | needs the target
          "match"          | "minimize"             | 20 | only with goal = "match"
          noise = 0.05     | noise = -1             | 20 | standard deviation
          noise = 0.05     | noise = "5%"           | 20 | standard deviation
          """)
  void aMistakeGetsItsLine(String right, String wrong, int line, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(DRIVE.replace(right, wrong)))
        .withMessageContainingAll("drive.toml, line " + line + ": ", cause);
  }

  @Test
  void aStoredEvaluationKeepsAllThatItHas() {
    ProblemDefinition problem = BUILT.definition();
    double[] x = {12, 0, 1, 50, 100, 1};
    Problem dividing =
        Problem.builder()
            .variable("x", 0, 1)
            .minimize("q")
            .formula("q", "1 / y")
            .measurement("y")
            .build();
    TrialRecord undefined =
        TrialRecord.measured(dividing.definition(), new double[] {1}, new double[] {0});
    assertThat(undefined.failed() && undefined.hasValues()).isTrue();
    assertStoredWhole(undefined, dividing.definition());
    assertStoredWhole(
        TrialRecord.byName(problem, x, Map.of("pH", 7.1, "pH_se", 0.2, "host", "a\tb")), problem);
    assertStoredWhole(
        TrialRecord.of(
            problem, new double[] {12, 0, 1, 50, NAN, 1}, new double[] {NAN, NAN, NAN, 8, 1}),
        problem);
  }

  @Test
  void earlierDataMayLackValuesAndGiveStandardErrors() throws IOException {
    Path file =
        write(
            "old.csv",
            """
            kind,teeth,oil,heat,R1,mesh,cost,pH,pH_se,stress,colour
            gear,20,thin,50,100,fine,999,7.1,0.02,80,nan
            belt,,thick,60,150,coarse,,7.2,,40,3
            belt,33,thick,70,150,fine,,7.3,#DIV/0!,,3
            gear,,thick,70,150,fine,,7.3,,40,3
            """);
    List<Evaluation> rows = EarlierData.read(BUILT, file, warnings::add);
    assertThat(rows).extracting(e -> e.x()[0]).containsExactly(20.0, 12.0, 12.0);
    assertThat(rows).extracting(e -> e.get("cost")).containsExactly(101.5, 124.0, 144.0);
    assertThat(rows).extracting(e -> e.get("margin")).containsExactly(0.5, 0.75, NAN);
    assertThat(rows).extracting(e -> e.trialOf(BUILT).error(1)).containsExactly(0.02, NAN, NAN);
    assertThat(rows).extracting(Evaluation::feasible).containsExactly(true, false, false);
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("Left out 1 row", "line 5: 'teeth' is empty");
    assertThat(warnings.get(1)).contains("line 4 has no value of 'stress'");
  }

  @Test
  void anOptunaExportWithConditionalParametersIsReadWhole() throws IOException {
    Problem tuning =
        Problem.builder()
            .choice("model", "svm", "tree")
            .logVariable("C", 0.01, 100)
            .choice("split", "gini", "entropy")
            .onlyIf("C", "model == 'svm'")
            .onlyIf("split", "model == 'tree'")
            .minimize("loss")
            .build();
    Path file =
        write(
            "trials.csv",
            """
            ,number,value,duration,params_C,params_model,params_split,state
            0,0,0.3,0 days 00:00:01,2.5,svm,,COMPLETE
            1,1,0.2,0 days 00:00:01,,tree,entropy,COMPLETE
            2,2,0.1,0 days 00:00:01,NaN,tree,gini,COMPLETE
            3,3,0.4,0 days 00:00:01,7.0,svm,nan,COMPLETE
            """);
    assertThat(EarlierData.read(tuning, file, warnings::add))
        .hasSize(4)
        .allMatch(Evaluation::feasible);
    assertThat(warnings).singleElement().asString().contains("'value' as 'loss'");
  }

  @Test
  void relatedDataNeedOnlySomeOfTheColumnsAndLabels() throws IOException {
    Path file =
        write("last-year.csv", "batch,oil,heat,stress\nA,thin,300,80\nA,olive,40,90\nB,,,70\n");
    List<TrialRecord> rows = EarlierData.related(BUILT, file, warnings::add);
    assertThat(rows).extracting(row -> row.x()[2]).containsExactly(0.0, NAN);
    assertThat(rows).extracting(row -> row.x()[3]).containsExactly(300.0, 40.0);
    assertThat(rows).extracting(row -> row.values()[3]).containsExactly(80.0, 90.0);
    assertThat(String.join("\n", warnings)).contains("'pH'", "'R1'", "'olive'", "line 4");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> EarlierData.related(BUILT, write("b.csv", "heat,mass\n1,2\n"), warnings::add))
        .withMessageContaining("no column named 'pH', 'stress', 'colour'");
  }

  @Test
  void aSheetHasCellsForWhatAppliesAndIsMeasured() throws IOException {
    Study study =
        Study.of(folder.resolve("study"), BUILT)
            .withOptimizer(Optimizers.random())
            .withBudget(5)
            .withWarnings(warnings::add);
    study.ask(new double[] {12, 0, 1, 50, 100, 1});
    Path sheet = folder.resolve("sheet.csv");
    study.askSheet(1, sheet);
    String header = "id,teeth,kind,oil,heat (K),R1,mesh,pH,stress (MPa),colour\n";
    assertThat(sheet).hasContent(header + "1,,belt,thick,50.0,100,fine,,,");
    write("sheet.csv", header + "1,,gear,thick,50.0,100,fine,7,80,");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> study.tellFrom(sheet))
        .withMessageContainingAll("column 'teeth'", "needs a value");
    write("sheet.csv", header + "1,,belt,thick,50.0,100,fine,7,80,");
    assertThat(study.tellFrom(sheet))
        .singleElement()
        .matches(e -> e.feasible() && e.get("cost") == 104);
  }

  private static void assertStoredWhole(TrialRecord trial, ProblemDefinition problem) {
    Fields record = Records.of(trial, 0);
    assertThat(Records.version(record)).isEqualTo(3);
    assertThat(Records.evaluation(record, problem))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(trial);
  }

  private static List<Object> facts(ProblemDefinition problem) {
    return List.of(
        problem.space().domains(),
        problem.space().rules(),
        problem.outputs(),
        problem.levelCosts());
  }

  private Problem read(String text) throws IOException {
    return ProblemFile.read(write("drive.toml", text), warnings::add);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
