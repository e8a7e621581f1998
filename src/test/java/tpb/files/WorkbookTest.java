package tpb.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Problem;
import tpb.study.EarlierData;

/** Each kind of cell in an Excel workbook. make_tables.py wrote the sample files. */
class WorkbookTest {
  private static final Path SAMPLES = Path.of("src/test/resources/tables");
  private static final Path XLSXWRITER = SAMPLES.resolve("xlsxwriter.xlsx");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "xlsxwriter, percent, '', 7",
    "xlsxwriter, summed percent, %, 7",
    "xlsxwriter, price, '', 1200.5",
    "xlsxwriter, scientific, '', 0.00125",
    "xlsxwriter, hours, h, 25.5",
    "xlsxwriter, built-in hours, min, 1530",
    "xlsxwriter, seconds, s, 90.5",
    "xlsxwriter, calculated, '', 42",
    "xlsxwriter, two lines, '', 5",
    "openpyxl, wait, hours, 1.5"
  })
  void aCellIsWhatTheSheetShows(String writer, String column, String unit, double value) {
    assertThat(read(SAMPLES.resolve(writer + ".xlsx"), column, unit)).containsExactly(value, value);
  }

  @ParameterizedTest
  @CsvSource({
    "xlsxwriter, uncalculated, never calculated",
    "openpyxl, uncalculated, never calculated",
    "xlsxwriter, hours, '''25:30:00.000'' in the column ''hours'' is a duration'",
    "xlsxwriter, clock, a date or time",
    "xlsxwriter, clock, format a duration as [h]:mm",
    "xlsxwriter, month, a date or time",
    "openpyxl, day, '''2024-03-01'' in the column ''day'' is not a number'"
  })
  void whatIsNoMeasuredNumberIsRefused(String writer, String column, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(SAMPLES.resolve(writer + ".xlsx"), column, ""))
        .withMessageContainingAll("row 2, cell ", message);
  }

  @Test
  void eastAsianDatesAreDates() {
    for (int id :
        IntStream.concat(IntStream.rangeClosed(27, 36), IntStream.rangeClosed(50, 58)).toArray()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read(XLSXWRITER, "format " + id, ""))
          .withMessageContaining("a date or time");
    }
  }

  @Test
  void hiddenRowsAreReadAndNamed() {
    assertThat(read(XLSXWRITER, "price", "")).hasSize(2);
    assertThat(warnings).singleElement().asString().contains("hidden", "[3]");
  }

  @Test
  void aSecondHeaderHoldsForTheRowsBelowItAndIsoDatesDoNoHarm() {
    assertThat(read(SAMPLES.resolve("openpyxl.xlsx"), "plain", "")).containsExactly(12.0, 13.0);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f>IF(1,\"\",2)</f><v></v>", "<f>\"\"</f><v/>"})
  void aFormulaThatGivesTheEmptyTextIsAnEmptyCell(String content) throws IOException {
    Path file = copy();
    edit(
        file,
        "xl/worksheets/sheet1.xml",
        "<c r=\"B3\".*?</c>",
        "<c r=\"B3\" t=\"str\">" + content + "</c>");
    assertThat(read(file, "percent", "")).containsExactly(7.0);
    assertThat(warnings).anyMatch(warning -> warning.contains("row 3 has no value of 'percent'"));
  }

  @Test
  void whatExcelItselfStoresIsReadExactly() throws IOException {
    Path file = copy();
    edit(file, "xl/workbook.xml", " fullCalcOnLoad=\"1\"", "");
    edit(file, "xl/worksheets/sheet1.xml", "(<c r=\"B3\".*?<v>)[^<]*", "$17.0000000000000007E-2");
    assertThat(read(file, "uncalculated", "")).containsExactly(0.0, 0.0);
    assertThat(read(file, "percent", "")).containsExactly(7.0, 7.0);
  }

  private Path copy() throws IOException {
    return Files.copy(XLSXWRITER, folder.resolve("edited.xlsx"));
  }

  private static void edit(Path file, String part, String pattern, String replacement)
      throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      String xml = Files.readString(zip.getPath(part));
      assertThat(xml).containsPattern(pattern);
      Files.write(zip.getPath(part), xml.replaceFirst(pattern, replacement).getBytes(UTF_8));
    }
  }

  private List<Double> read(Path file, String column, String unit) {
    Problem.Builder problem = Problem.builder().variable("x", 0, 9).minimize(column);
    Problem built = (unit.isEmpty() ? problem : problem.unit(column, unit)).build();
    return EarlierData.read(built, file, warnings::add).stream().map(e -> e.get(column)).toList();
  }
}
