package tpb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Catalogue;
import tpb.files.internal.DescriptorFile;
import tpb.files.internal.TableWriter;
import tpb.support.Damage;

class DescriptorFileTest {
  private static final String CLEAN =
      "name,boils,price\n\"1,4-dioxane\",101.1,1250\nÄther,34.6,-2\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "```csv\n" + CLEAN + "```\n",
        "name;boils;price\r\n1,4-dioxane;101,1;1 250\r\nÄther;34,6;-2\r\n;;\r\n",
        "Solvents\t\t\n\nname\tboils (°C)\tprice [€]\n1,4-dioxane\t101.1\t1250\nÄther\t34.6\t-2\n",
        "name;boils;price\n;°C;€\n1,4-dioxane;101,1;1250 €\nÄther;34,6;-2 €\nMean;67,85;624\nSource: a handbook",
        ",name,CAS,boils,code,price\n0,\"1,4-dioxane\",123-91-1,101.1,2a,1250\n1,Äther,60-29-7,34.6,3b,-2",
        ",boils,price\n\"1,4-dioxane\",101.1,1250\nÄther,34.6,-2\n",
        "name         boils  price\n1,4-dioxane  101.1   1250\nÄther         34.6     -2\n"
      })
  void theTableIsTheSameHoweverItWasSaved(String text) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16", "windows-1252")) {
      assertIsTheTable(Files.writeString(folder.resolve("t.csv"), text, Charset.forName(encoding)));
    }
  }

  @Test
  void aWorkbookWorksAsCsvDoes() {
    Path file = folder.resolve("t.xlsx");
    TableWriter.write(
        file,
        List.of("name", "boils", "price"),
        List.of(List.of("1,4-dioxane", 101.1, 1250), List.of("Äther", 34.6, -2)));
    assertIsTheTable(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "name,mw,pKa/x,18,14/y,46,~20/z,58,>50 | line 1: the columns [pKa] are ignored",
        "name,R/x,4k7/y,2M2 | no column under it holds plain numbers",
        "water/ethanol/acetone | line 1: it is taken for the header",
        "name,a,b/x,1,2/Ketones,,/z,3,4 | line 3, 'Ketones', has no numbers, but may be chosen"
      })
  void whatMayBeMisreadGetsAWarning(String lines, String expected) throws IOException {
    List<String> warnings = new ArrayList<>();
    DescriptorFile.read(
        Files.writeString(folder.resolve("t.csv"), lines.replace('/', '\n')), warnings::add);
    assertThat(warnings).singleElement().asString().contains(expected);
  }

  @Test
  void aTableMayHaveLabelsAloneOrEmptyCells() throws IOException {
    assertThat(read("solvent name\nethyl acetate\nPEG 400\nwater\n").labels())
        .containsExactly("ethyl acetate", "PEG 400", "water");
    assertThat(read("name,a,b\nx,1,2\nethyl acetate,,n/a\nz,3,4\n").row(1))
        .containsExactly(Double.NaN, Double.NaN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n,a/x,1/y,2/z,3o | line 4: '3o' in the column 'a' is not a number",
        "n,a/x,1/y,2/x,3 | line 4: the label 'x' is in row 2 too",
        "n,a/x,1/,2/z,3 | line 3: the row has no label",
        "n,a/x,1/y,2,5/z,3 | line 3: it has 3 cells under a header of 2",
        "x,1.5,2/y,2,3 | line 1: the table needs a header",
        "n;a/x;1.234/y;2 | ambiguous"
      })
  void aBadCellIsNamed(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text.replace('/', '\n')))
        .withMessageContaining(message);
  }

  @Test
  void aLongListIsReadWhole() throws IOException {
    Catalogue list =
        read(
            IntStream.range(0, 100_000)
                .mapToObj(i -> "m" + i + "," + i + ".5")
                .collect(Collectors.joining("\n", "id,size\n", "")));
    assertThat(list.labels()).hasSize(100_000);
    assertThat(list.row(99_999)).containsExactly(99_999.5);
  }

  @Test
  void decimalCommasDoNotCountTowardTheLimitOfCells() throws IOException {
    String header =
        IntStream.range(0, 20).mapToObj(k -> ";d" + k).collect(Collectors.joining("", "id", "\n"));
    Catalogue list =
        read(
            IntStream.range(0, 80_000)
                .mapToObj(i -> "m" + i + ";0,5".repeat(20))
                .collect(Collectors.joining("\n", header, "")));

    assertThat(list.row(79_999)).hasSize(20).containsOnly(0.5);
  }

  @Test
  void everyNumberIsReadToTheLastBit() throws IOException {
    var random = new SplittableRandom(1);
    List<String> numbers = new ArrayList<>(List.of("0.5", "1.0E-4", "-3e+2", ".25", "7."));
    for (int i = 0; i < 5000; i++) {
      long digits = random.nextLong() >> random.nextInt(64);
      numbers.add(BigDecimal.valueOf(digits, random.nextInt(18)).toPlainString());
    }
    String text =
        IntStream.range(0, numbers.size())
            .mapToObj(i -> "m" + i + ";" + numbers.get(i))
            .collect(Collectors.joining("\n", "id;size\n", ""));
    for (Catalogue table : List.of(read(text), read(text.replace('.', ',')))) {
      for (int i = 0; i < numbers.size(); i++) {
        assertThat(table.row(i)).containsExactly(Double.parseDouble(numbers.get(i)));
      }
    }
  }

  @Property(seed = "1", tries = 300)
  void damageGivesATableOrAClearError(@ForAll long seed) throws IOException {
    Path file = Files.createTempFile("tpb-table", ".csv");
    try {
      Files.write(file, Damage.to(CLEAN.getBytes(StandardCharsets.UTF_8), seed));
      Damage.assertClearOr(
          () -> DescriptorFile.read(file, warning -> {}), ".*(tpb-table|descriptor|finite)");
    } finally {
      Files.delete(file);
    }
  }

  private static void assertIsTheTable(Path file) {
    Catalogue table = DescriptorFile.read(file, warning -> {});
    assertThat(table.labels()).containsExactly("1,4-dioxane", "Äther");
    assertThat(table.descriptors()).containsExactly("boils", "price");
    assertThat(table.row(0)).containsExactly(101.1, 1250);
    assertThat(table.row(1)).containsExactly(34.6, -2);
  }

  private Catalogue read(String text) throws IOException {
    return ProblemFile.readTable(Files.writeString(folder.resolve("t.csv"), text));
  }
}
