package tpb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.optimizers.Optimizers;
import tpb.study.EarlierData;
import tpb.study.Study;
import tpb.view.Tables;

/** Marks, further headers and slips in CSV and spaced text. In the samples, \ ends a line. */
class TextTableTest {
  private static final Problem PIPE =
      Problem.builder().variable("d", 1, 300).minimize("cost").maximize("eff").build();

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          d,cost,eff\\100,$12,84%\\200,$13.00,85%
          d;cost;eff\\100;12,00 €;84 %\\200;13,00 €;85 %
          d;cost;eff\\100;R$ 12;%84\\200;R$ 13;%85
          d,cost (EUR),eff\\100,€12,84\\200,13,85
          d (mm),cost,eff\\1e2 mm,12,84\\200mm,13,85
          d,cost,eff\\100,12,84\\d,eff,cost\\200,85,13
          d,cost,eff\\100,12,84\\\\Second batch\\# Eff,who,D,Cost\\85,Kim,200,13
          d,cost,eff\\mm,,\\100,12,84\\d,cost,eff\\200,13,85
          d (mm),cost,eff\\100,12,84\\cost,d,eff\\,[mm],\\13,200,85
          `# d cost eff\\100 12 84\\# d eff cost\\200 85 13`
          d cost eff\\100 12 84\\run d eff cost\\2 200 85 13
          d,cost,eff,notes\\100,12,84,5" pipe\\200,13,85,6" pipe
          d,cost,eff,notes\\100,12,84,"hot, wet, 3 h\\2 h, dry, cold"\\200,13,85,""\""
          day,notes,d,cost,eff\\1,"1. heat\\2. stir",100,12,84\\2,,200,13,85
          d,cost,eff,\\100,12,84,redo\\200,13.0,85,7
          d,cost,eff,batch\\100,12,84,3\\200,13,85,4
          """)
  void readsLikeTheCleanFile(String text) throws IOException {
    assertThat(read(text)).isEqualTo("100 12 84, 200 13 85");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          d,cost,eff\\100,$12,84\\200,€13,85                  ! line 3: '€13' in the column 'cost' has the unit '€', but '$12'
          d,cost,eff\\100,12 g,84\\200,13 kg,85               ! has the unit 'kg', but '12 g'
          d,cost,eff\\100,12 kg,84\\200,13,85                 ! '13' in the column 'cost' has no unit
          d,cost,eff\\100,$12,84\\200,13%,85                  ! line 3: '13%'
          d,cost (EUR),eff\\100,$12,84                        ! is not a number in 'EUR'
          d,cost,eff\\100,12k,84                              ! '12k' in the column 'cost' is not a number
          d,cost,eff\\100,$1.2M,84                            ! '$1.2M' in the column 'cost' is not a number
          d,cost,eff\\100,1h30,84                             ! '1h30' in the column 'cost' is not a number
          d,cost,eff\\100,Mar-24,84                           ! 'Mar-24' in the column 'cost' is not a number
          d,cost,eff\\100,10³,84                              ! '10³' in the column 'cost' is not a number
          d,cost,eff\\n/a,12,84                               ! line 2 has 'n/a' for 'd', which is no number
          d,cost,eff\\100,12 or so,84                         ! is not a number
          d,cost (h),eff\\100,1:30,84                         ! is a duration
          d (mm),cost,eff\\100,12,84\\d (cm),cost,eff\\20,13,85 ! line 4: '20' in the column 'd' has the unit 'cm'
          d,cost,eff\\100,12,84\\d (cm),cost,eff\\20,13,85     ! has the unit 'cm', but '100'
          d,cost,eff\\mm,,\\100,12,84\\d,cost,eff\\cm,,\\20,13,85 ! line 6: '20'
          d,cost,eff\\mm,$,\\100,12,84\\cm,$,\\20,13,85         ! line 5: '20'
          d,cost,eff\\100,12,84\\d,eff,price\\200,85,13        ! line 3 seems to be another header, but has no column named 'cost'
          d,cost,eff\\100,12,84\\d,yield,price\\200,85,13      ! line 3 seems to be another header
          d,cost,eff,notes\\100,12,84,"\\200,failed,,"         ! line 2: a quotation mark is not closed
          d,cost,eff,notes\\100,12,84,"\\200,13,85,"\\9,1,2,    ! line 2: a quotation mark is not closed
          d,cost,eff,notes\\9,1,2,\\100,12,84,"hot\\200,13,85\\9,1,2,5" pipe ! line 3: a quotation mark
          notes;d;cost;eff\\";100;12;84\\";200;13;85           ! line 2: a quotation mark
          d,notes,cost,eff\\100,",12,84\\200,",13,85           ! line 2: a quotation mark
          d,cost,eff,notes\\9,1,2,\\"so far\\200,13,85,5" pipe  ! line 3: a quotation mark
          d,cost,eff,"notes\\100,12,84,5" pipe\\200,13,85,     ! line 1: a quotation mark
          d,who,lot,cost,eff,heat\\100,",",12,84,20           ! line 2: a quotation mark
          d,cost,eff,\\12,5,84,3                              ! line 2: the number '3' stands after the last column of values; decimal commas
          d,cost,eff,notes\\12,5,84,3,                        ! decimal commas
          """)
  void anAmbiguousFileGetsItsCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageContaining(message);
  }

  @Test
  void readsAmountsAndDurationsAsASheetShowsThem() throws IOException {
    assertThat(
            read(
                "d,cost,eff (min)\\1,\"$1,200\",1:30:00\\2,($5.50),0:00:30\\3,-$2,4\\4,\"$1,000.25\",5"))
        .isEqualTo("1 1200 90, 2 -5.5 0.5, 3 -2 4, 4 1000.25 5");
    assertThat(read("d;cost;eff\\1; $ -  ; -  €\\2; $ 3 ;4 €")).isEqualTo("1 0 0, 2 3 4");
  }

  @Test
  void readsACurrencySignInTheWindowsCodePage() throws IOException {
    Path file = folder.resolve("runs.csv");
    Files.writeString(file, "d;cost (EUR);eff\n1;2,50 €;3", Charset.forName("windows-1252"));
    assertThat(EarlierData.read(PIPE, file).get(0).get("cost")).isEqualTo(2.5);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, сталь",
    "windows-1250, żeliwo",
    "IBM850, Öl",
    "x-MacRoman, oil",
    "windows-31j, 鉄鋼"
  })
  void labelsAndDegreeSignsTellTheCodePage(String charset, String label) throws IOException {
    Problem problem =
        Problem.builder().choice("kind", "a", label).minimize("heat").unit("heat", "degC").build();
    Path file = folder.resolve("runs.csv");
    Files.writeString(file, "kind,heat (°C)\n" + label + ",20", Charset.forName(charset));

    assertThat(EarlierData.read(problem, file).get(0).x()).containsExactly(1);
  }

  @Test
  void aUnitThatOnlyTheCellsGiveIsReported() throws IOException {
    assertThat(read("d,cost,eff\\100 m²,CHF 12,84\\200 m²,CHF 13,85"))
        .isEqualTo("100 12 84, 200 13 85");
    assertThat(warnings)
        .containsExactly(
            "Read the column 'd' as numbers in 'm2'.",
            "Read the column 'cost' as numbers in 'CHF'.");
  }

  @Property(seed = "1", tries = 100)
  void aSharedMarkNeverChangesTheNumber(
      @ForAll @DoubleRange(min = -1e12, max = 1e12) double value,
      @ForAll @IntRange(max = 5) int look) {
    String cell =
        List.of("$%s", "%s €", "EUR %s", "%smm", "%s%%", "%s °C").get(look).formatted(value);
    List<Evaluation> read =
        EarlierData.of(
            PIPE, List.of("d", "cost", "eff"), List.of(List.of("1", cell, "2")), w -> {});
    assertThat(read.get(0).get("cost")).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n/a", "N/A", "NA", "#N/A", "n.a.", "n.d.", "null", "None", "<NA>"})
  void aResultThatIsNotAvailableIsNoFailure(String word) throws IOException {
    Study study = studyWithTwoPoints();
    assertThat(study.tellFrom(write("id,cost,eff\\1,N,84\\2,N,N".replace("N", word))))
        .singleElement()
        .matches(e -> e.partial() && e.get("eff") == 84);
    assertThat(warnings).hasSize(2).allMatch(w -> w.contains("has '" + word + "' for 'cost'"));
    assertThat(study.tellFrom(write("id,cost,eff,status\\2," + word + ",84,failed")))
        .singleElement()
        .matches(e -> !e.succeeded());
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "inf", "#DIV/0!"})
  void aFailureThatNoWordStatesIsReported(String cell) throws IOException {
    assertThat(studyWithTwoPoints().tellFrom(write("id,cost,eff\\1,12," + cell + "\\2,failed,")))
        .extracting(Evaluation::succeeded)
        .containsExactly(false, false);
    assertThat(warnings).singleElement().asString().contains("line 2 has '" + cell, "failed run");
  }

  @Test
  void aRunSheetFollowsASecondHeaderAndNamesWhatItLeavesOut() throws IOException {
    Path sheet = write("id,cost,eff\\1,12,84\\one,cheap,good\\eff,id,cost\\85,2,13\\Mean,,12.5");
    assertThat(studyWithTwoPoints().tellFrom(sheet))
        .extracting(e -> e.get("cost"))
        .containsExactly(12.0, 13.0);
    assertThat(String.join("\n", warnings)).contains("line 3 has words", "line 6 sums up");
  }

  @Test
  void ourOwnTableKeepsWhatWasMeasuredWhereAFormulaFailed() {
    Problem.Builder builder = Problem.builder().variable("d", 1, 300).minimize("q");
    Problem faulty = builder.formula("q", "sqrt(g - 20)").measurement("g").build();
    Study study = Study.of(folder.resolve("study"), faulty).withBudget(9).withWarnings(w -> {});
    study.tell(study.ask().id(), 16);
    Path table = Tables.saveCsv(Tables.evaluations(study.summary()), folder.resolve("runs.csv"));

    assertThat(study.amendFrom(table)).isEmpty();
    Problem mended = ProblemFile.parse(ProblemFile.text(faulty).replace("g - 20", "g"));
    assertThat(EarlierData.read(mended, table).get(0).get("q")).isEqualTo(4);
  }

  @Test
  void aWarningOfAbsentColumnsNamesTheFile() throws IOException {
    EarlierData.read(PIPE, write("d,cost\\100,12"), warnings::add);
    assertThat(warnings.get(0)).endsWith("runs.csv, line 1 has no column named 'eff'.");
  }

  @Test
  void aVariableOfOurOwnTableIsNotDroppedInSilence() throws IOException {
    read("number,phase,status,d,mesh,cost,eff,host\\1,front,ok,100,coarse,12,84,n1");
    assertThat(warnings).singleElement().asString().contains("[mesh], which the problem lacks");
  }

  private Study studyWithTwoPoints() {
    Study study =
        Study.of(folder.resolve("study"), PIPE)
            .withOptimizer(Optimizers.random())
            .withBudget(9)
            .withWarnings(warnings::add);
    study.ask(new double[] {100});
    study.ask(new double[] {200});
    return study;
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("runs.csv"), text.replace('\\', '\n'));
  }

  private String read(String text) throws IOException {
    return EarlierData.read(PIPE, write(text), warnings::add).stream()
        .map(
            e ->
                Text.number(e.get("d"))
                    + " "
                    + Text.number(e.get("cost"))
                    + " "
                    + Text.number(e.get("eff")))
        .collect(Collectors.joining(", "));
  }
}
