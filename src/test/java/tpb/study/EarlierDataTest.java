package tpb.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.support.Damage;
import tpb.view.Tables;
import tpb.view.internal.TableText;

class EarlierDataTest {
  private static final Problem BEAM =
      Problem.builder().variable("Höhe", 0, 10).minimize("mass").maximize("gain").build();
  private static final Problem LAB =
      Problem.builder()
          .stepped("t", 20, 80, 5)
          .levels("ph", 5, 7, 9)
          .choice("acid", "citric", "acetic")
          .rule("t + ph <= 85")
          .minimize("cost")
          .minimize("loss")
          .build(x -> new double[] {x[0] + x[2], 100 / x[0] + x[1]});
  private static final String CLEAN = "Höhe,mass,gain\n1.5,1200.25,-3\n2,0.125,4e-3\n";
  private static final List<Evaluation> EXPECTED =
      List.of(
          Evaluation.of(BEAM, new double[] {1.5}, new double[] {1200.25, -3}),
          Evaluation.of(BEAM, new double[] {2}, new double[] {0.125, 0.004}));

  private final List<String> warnings = new ArrayList<>();

  static List<String> asPeopleSaveIt() {
    return List.of(
        "\uFEFF" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(',', ';'),
        "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        CLEAN.toUpperCase().strip(),
        "# " + CLEAN + "# a remark\n",
        CLEAN.replace("1200.25", "\"1,200.25\""),
        CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1.200"),
        CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1\u202f200"),
        CLEAN.replace("ö", "o\u0308").replace(",", " ,\u00a0"),
        "Trials of the 5\" beam, March\n,,\n\n" + CLEAN.replace("\n", ",\n,,,\n"),
        "note,gain,\"mass\",Höhe\n\"two\nlines\",−3,\"1200,25\",\"1,5\"\n,4D-3,\"0,125\",2\n");
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void readsLikeTheCleanFile(String text) {
    assertThat(read(BEAM, text.getBytes(UTF_8))).isEqualTo(EXPECTED);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252", "IBM850", "x-MacRoman"})
  void readsOtherEncodings(String charset) {
    assertThat(read(BEAM, CLEAN.getBytes(Charset.forName(charset)))).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "Höhe,weight,gain/1,2,3! no column named 'mass'",
        "Höhe,mass,Mass,gain/1,2,3,4! Two columns are named 'mass'",
        "Höhe,mass,gain/1,5,2,3! line 2: it has 4 cells",
        "Höhe,mass,gain/1,2,3/1,2 kg,3! line 3: '2 kg' in the column 'mass'",
        "Höhe;mass;gain/1,5;2.5;3! mix points and commas",
        "Höhe;mass;gain/1;1.200;3! '1.200' (",
        "Höhe,mass,gain/1,\"1,200\",3! is ambiguous",
        "Höhe;mass;gain/1;1.20.5;3! '1.20.5' in the column",
        "Höhe;mass;gain/;1;3! 'Höhe' is empty",
        "Höhe,mass,gain/1,2,3/1,\"2,3! line 3: a quotation mark is not closed",
        "Höhe,mass,gain/inf,2,3! 'Höhe' is infinite"
      })
  void anAmbiguousFileGetsItsCause(String rows, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(BEAM, rows.replace('/', '\n').getBytes(UTF_8)))
        .withMessageContaining(message);
  }

  @Test
  void keepsFailuresAndSaysWhatItLeftOut() {
    List<Evaluation> read =
        read(BEAM, (CLEAN + "3,nan,1\n4,#DIV/0!,1\n5,,\n11,1,1\n").getBytes(UTF_8));
    assertThat(read)
        .extracting(Evaluation::succeeded)
        .containsExactly(true, true, false, false, true);
    assertThat(warnings).hasSize(4);
    assertThat(warnings.get(0)).contains("line 4 has 'nan' for 'mass'", "failed run");
    assertThat(warnings.get(1)).contains("line 5 has '#DIV/0!' for 'mass'", "failed run");
    assertThat(warnings.get(2)).contains("Left out 1 row", "line 6 has no value of 'mass'");
    assertThat(warnings.get(3)).contains("Kept 1 row", "line 7, 11 is not a value of Höhe");
  }

  @Test
  void namesEveryRowThatItLeavesOut() {
    String rows = "t,ph,acid,cost,loss\n20,7,citric,1,1\n" + "20,7,malic,1,1\n".repeat(5);
    assertThat(read(LAB, rows.getBytes(UTF_8))).hasSize(1);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("5 rows", "line 3", "line 4", "line 5", "line 6", "line 7", "'malic'");
  }

  @Test
  void designsOutsideTheSpaceAreKeptButNeverOffered(@TempDir Path folder) {
    // The first four would dominate every design of the space.
    String rows =
        """
        t,ph,acid,cost,loss
        33,7,citric,-1,-1
        40,6.5,citric,-2,-1
        120,7,acetic,-1,-2
        80,9,acetic,-2,-2
        40,7,citric,5,5
        """;
    List<Evaluation> known = read(LAB, rows.getBytes(UTF_8));
    assertThat(warnings).singleElement().asString().contains("Kept 4 rows", "line 2", "line 5");
    Study study = Study.of(folder, LAB).withBudget(6).withWarnings(warnings::add);
    study.withEarlier(known).run();
    study.tell(Measurement.of(-3, -3).at(10, 7, 0));
    Result direct = Optimizers.random().run(LAB, RunSettings.budget(6).withEarlier(known));
    assertThat(Study.open(folder).summary().evaluations()).hasSize(12).containsAll(known);
    assertThat(direct.evaluations()).containsAll(known);
    for (Result result : List.of(Study.open(folder).result(), direct)) {
      assertThat(result.front()).isNotEmpty().allMatch(e -> LAB.admits(e.x()));
      assertThat(LAB.admits(result.model().knee().x())).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"15, false", "15, true", "10, true"})
  void rowsThatWereSavedAgainWithFewerDigitsAreNotAddedTwice(
      int digits, boolean noisy, @TempDir Path folder) {
    Problem.Builder builder =
        Problem.builder().variable("a", -1, 1).logVariable("b", 1e-9, 1).minimize("f");
    Problem problem =
        (noisy ? builder.noisy("f") : builder)
            .build(x -> new double[] {x[0] > 0.5 ? Double.NaN : x[0] * x[1]});
    List<Evaluation> rows = new ArrayList<>(Optimizers.random().run(problem, 30).evaluations());
    rows.add(rows.get(0));
    Study study = Study.of(folder, problem).withOptimizer(Optimizers.random()).withBudget(1);
    study.withEarlier(rows).ask();
    DoubleUnaryOperator saved =
        v -> Double.parseDouble(String.format(Locale.ROOT, "%." + (digits - 1) + "e", v));
    List<Evaluation> again = new ArrayList<>();
    for (Evaluation row : rows) {
      double[] x = Arrays.stream(row.x()).map(saved).toArray();
      again.add(Evaluation.of(problem, x, Arrays.stream(row.values()).map(saved).toArray()));
    }
    again.add(Evaluation.of(problem, rows.get(0).x(), new double[] {7}));
    study.withEarlier(again).ask();
    assertThat(study.summary().evaluations()).hasSize(32);
  }

  @Test
  void aSettingThatIsNoNumberOrLabelIsRefused() {
    for (double[] x : new double[][] {{Double.NaN, 7, 0}, {20, 7, 2}, {20, 7, 0.5}, {20, 7}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Evaluation.of(LAB, x, new double[] {1, 1}));
    }
  }

  @Test
  void readsOurOwnTablesBackInFull() {
    Problem awkward =
        Problem.builder()
            .variable("=a, b", 0, 1)
            .variable("status", 0, 1e-9)
            .minimize("-f")
            .minimize("g")
            .build(x -> x[0] > 0.8 ? null : new double[] {1 / x[0], x[1]});
    Result result = Optimizers.random().run(awkward, 20);
    List<Evaluation> expected =
        result.evaluations().stream().map(e -> e.withPlace(0, "earlier")).toList();
    Table table = Tables.evaluations(result);
    assertThat(result.failures()).isNotEmpty();
    assertThat(Tables.toEvaluations(awkward, table)).isEqualTo(expected);
    assertThat(read(awkward, TableText.csv(table).getBytes(UTF_8))).isEqualTo(expected);
  }

  @Property(seed = "1", tries = 500)
  void damageGivesRowsOrAClearError(@ForAll long seed) {
    byte[] damaged = Damage.to((CLEAN + "\"3\",4,5\n".repeat(9)).getBytes(UTF_8), seed);
    Damage.assertClearOr(() -> assertThat(read(BEAM, damaged)).isNotEmpty(), "\\.csv|Two columns");
  }

  private List<Evaluation> read(Problem problem, byte[] bytes) {
    try {
      Path file = Files.write(Files.createTempFile("tpb", ".csv"), bytes);
      try {
        return EarlierData.read(problem, file, warnings::add);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
