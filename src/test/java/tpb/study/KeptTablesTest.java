package tpb.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.files.internal.ResultRow;
import tpb.files.internal.ResultTable;
import tpb.files.internal.TableWriter;
import tpb.support.Damage;

/** Tables as laboratories and other libraries keep them. make_tables.py wrote the sample files. */
class KeptTablesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/tables");
  private static final Problem SHELF =
      Problem.builder()
          .variable("diameter", 60, 200)
          .unit("diameter", "mm")
          .integer("ribs", 0, 8)
          .choice("material", "mild steel", "oak")
          .rule("ribs <= diameter / 20")
          .minimize("mass")
          .maximize("yield")
          .atMost("stress", 160)
          .build();
  private static final String HEADER = "diameter,ribs,material,mass,yield,stress";
  private static final String ROWS = "80,3,mild steel,12.5,84,150\n200,0,oak,7.25,91.5,170\n";
  private static final String CLEAN = HEADER + "\n" + ROWS;
  private static final List<Evaluation> EXPECTED =
      List.of(
          Evaluation.of(SHELF, new double[] {80, 3, 0}, new double[] {12.5, 84, 150}),
          Evaluation.of(SHELF, new double[] {200, 0, 1}, new double[] {7.25, 91.5, 170}));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static List<String> asPeopleKeepIt() {
    return List.of(
        CLEAN.replace("mild steel", " Mild  STEEL").replace(",3,", ",3.0,"),
        CLEAN.replace("200", "200.00000000000003").replace(",3,", ",2.9999999999999996,"),
        CLEAN.replace("diameter", "Diameter (mm)").replace("yield", "yield [%]"),
        CLEAN.replace("diameter", "diameter_mm").replace("stress", "stress / MPa"),
        HEADER + "\nmm,-,,kg,%,MPa\n" + ROWS,
        CLEAN.replace("84", "84%").replace("91.5", "91.5 %").replace("80,", "80 mm,"),
        CLEAN + "\nChecked by Kim on Monday\n" + HEADER + "\n",
        CLEAN.replace("mild steel", "\"mild steel\"").replace(',', ' '),
        CLEAN.replace(",", "   "),
        "| " + CLEAN.replace(",", " | ").replace("\n", " |\n| "),
        """
        trial_index,arm_name,trial_status,generation_node,mass,yield,stress,diameter,ribs,material
        0,0_0,COMPLETED,Sobol,12.5,84.0,150.0,80.0,3,mild steel
        1,1_0,COMPLETED,MBM,7.25,91.5,170.0,200.0,0,oak
        """);
  }

  @ParameterizedTest
  @MethodSource("asPeopleKeepIt")
  void readsLikeTheCleanFile(String text) throws IOException {
    assertThat(read(text)).isEqualTo(EXPECTED).extracting(Evaluation::feasible).endsWith(false);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"optuna.csv", "optuna-named.csv"})
  void readsWhatOptunaExports(String name) {
    List<Evaluation> read = EarlierData.read(SHELF, SAMPLES.resolve(name), warnings::add);
    assertThat(read).hasSize(3).startsWith(EXPECTED.get(0), EXPECTED.get(1));
    assertThat(read.get(2).failure()).contains("FAIL");
    assertThat(String.join("\n", warnings)).contains("Left out 2 rows", "'PRUNED'", "'RUNNING'");
    assertThat(warnings.contains("Read the column 'values_1' as 'yield'."))
        .isEqualTo(name.equals("optuna.csv"));
  }

  @Test
  void readsAWorkbookWithItsPercentagesAndNamesABadCell() {
    assertThat(EarlierData.read(SHELF, SAMPLES.resolve("trials.xlsx"), warnings::add))
        .isEqualTo(EXPECTED);
    assertThat(warnings).singleElement().asString().contains("row 7 has no value", "row 8 sums up");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EarlierData.read(SHELF, SAMPLES.resolve("date.xlsx")))
        .withMessageContainingAll("cell E6", "a date");
  }

  @ParameterizedTest
  @CsvSource({
    "ok, success",
    "Done., success",
    "COMPLETE, success",
    "TrialStatus.COMPLETED, success",
    "'', success",
    "FAIL, failure",
    "Failed, failure",
    "CRASHED, failure",
    "timed out, failure",
    "ABANDONED, left out",
    "PRUNED, left out",
    "RUNNING, left out",
    "doubtful, left out"
  })
  void onlyAWordThatMeansSuccessCountsAsOne(String status, String outcome) throws IOException {
    List<Evaluation> read = read(HEADER + ",Status\n" + ROWS + "90,1,oak,1,2,3," + status);
    assertThat(read.size() == 2 ? "left out" : read.get(2).succeeded() ? "success" : "failure")
        .isEqualTo(outcome);
    assertThat(warnings).hasSize(3 - read.size()).allMatch(warning -> warning.contains(status));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "90,1,teak,1,2,3! 'teak' for 'material'",
        "90,,oak,1,2,3! 'ribs' is empty",
        "90,1,oak,-,PENDING,! no value of 'mass'"
      })
  void aRowThatCannotBeUsedIsLeftOutWithItsCause(String row, String cause) throws IOException {
    assertThat(read(CLEAN + row)).isEqualTo(EXPECTED);
    assertThat(warnings).singleElement().asString().contains("line 4", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {"200.01,1,oak,1,2,3! 200.01", "90,1.5,oak,1,2,3! 1.5"})
  void aRowOutsideTheSpaceIsKeptWithItsCause(String row, String cause) throws IOException {
    assertThat(read(CLEAN + row)).hasSize(3).last().matches(e -> e.succeeded() && !e.feasible());
    assertThat(warnings).singleElement().asString().contains("Kept", "line 4", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "diameter! diameter (cm)! is in 'cm', but the problem has it in 'mm'",
        "stress\\n! stress\\nin,,,,,\\n! line 2: the column 'diameter' is in 'in'",
        "84(.*\\n.*)91.5! 84%$10.915! may be a fraction",
        "84! <5! line 2: '<5' in the column 'yield'",
        "mass! mass (g),mass (kg)! Two columns"
      })
  void anAmbiguousTableGetsItsCause(String pattern, String replacement, String message) {
    String text = CLEAN.replaceFirst(pattern, replacement.replace("\\n", "\n"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sheet.csv", "sheet.xlsx"})
  void readsWhatItWritesAndKeepsTextAsText(String name) {
    Problem problem =
        Problem.builder()
            .choice("=kind", "=1+1", "007", "-", "a_x000D_", "a, \"b\"", "µ<b>")
            .stepped("gap", 0, 1, 0.1)
            .unit("gap", "µm")
            .minimize("f")
            .build();
    List<List<Object>> rows = new ArrayList<>();
    for (int label = 0; label < 6; label++) {
      rows.add(List.of(TableWriter.cell(problem.variables().get(0), label), 0.3, 1 / 3.0));
    }
    Path file = folder.resolve(name);
    TableWriter.write(file, List.of("=kind", "gap (µm)", "f"), rows);
    List<ResultRow> read =
        ResultTable.open(problem, file, ResultTable.Header.SETTINGS).read(warnings::add);
    assertThat(read)
        .extracting(r -> r.setting(0).orElseThrow())
        .containsExactly(0., 1., 2., 3., 4., 5.);
    assertThat(read)
        .allMatch(
            r -> r.setting(1).orElseThrow() == 0.3 && r.trial(r.design()).values()[0] == 1 / 3.0);
  }

  @Test
  void aRowThatBreaksARuleIsDataButNotFeasible() throws IOException {
    assertThat(read(CLEAN + "60,8,oak,1,2,3").get(2)).matches(e -> e.succeeded() && !e.feasible());
    assertThat(warnings).singleElement().asString().contains("line 4", "ribs <= diameter / 20");
  }

  @Test
  void aPercentageOfAShareIsAFractionOnlyIfTheTableShowsThat() {
    Problem blend = Problem.builder().variable("share", 0, 1).minimize("f").build();
    List<String> header = List.of("share (%)", "f");
    List<List<String>> rows = List.of(List.of("0.5", "1"), List.of("35", "2"));
    assertThat(EarlierData.of(blend, header, rows, warnings::add))
        .extracting(e -> e.get("share"))
        .containsExactly(0.005, 0.35);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EarlierData.of(blend, header, rows.subList(0, 1), warnings::add))
        .withMessageContaining("give the variable the unit %");
  }

  @Test
  void theHeaderOfATableInMemoryHasNoRowNumber() {
    Problem two = Problem.builder().variable("x", 0, 1).minimize("f").minimize("g").build();
    EarlierData.of(two, List.of("x", "f"), List.of(List.of("0.5", "1")), warnings::add);
    assertThat(warnings)
        .contains("The table has no column named 'g'.")
        .anyMatch(w -> w.contains("The table, row 1"));
  }

  @Test
  void refusesAWorkbookThatUnpacksBeyondTheLimit() throws IOException {
    Path file = folder.resolve("large.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int megabytes = 0; megabytes <= 100; megabytes++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EarlierData.read(SHELF, file))
        .withMessageContaining("limit of 100 MB");
  }

  @Property(seed = "1", tries = 300)
  void damageGivesRowsOrAClearError(@ForAll long seed, @ForAll boolean excel) throws IOException {
    byte[] whole =
        excel
            ? Files.readAllBytes(SAMPLES.resolve("trials.xlsx"))
            : CLEAN.replace(",", "   ").getBytes(UTF_8);
    Path file = Files.write(Files.createTempFile("tpb", ".table"), Damage.to(whole, seed));
    try {
      Damage.assertClearOr(() -> EarlierData.read(SHELF, file, w -> {}), "\\.table|Two columns");
    } finally {
      Files.delete(file);
    }
  }

  private List<Evaluation> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("runs.csv"), text);
    return EarlierData.read(SHELF, file, warnings::add);
  }
}
