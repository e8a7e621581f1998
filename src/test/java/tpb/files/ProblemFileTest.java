package tpb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static tpb.support.RandomProblems.facts;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.core.Problem;
import tpb.support.Damage;
import tpb.support.RandomProblems;

class ProblemFileTest {
  private static final String COATING =
      """
      name = 'a coating'
      rules = ["layers * film <= 90"]

      [variables]
      film = { from = 5, to = 40, unit = "µm" }
      layers = { from = 1, to = 8.0, integer = true }
      "cure time" = { levels = [1, 10, 100], log = true }
      speed = { from = 100, to = 500, step = 25, integer = true }
      passes = { from = 1, to = 1000, integer = true, log = true }

      [variables.binder]
      choices = ["epoxy", "acrylic latex"]

      [objectives]
      gloss = { goal = "maximize", at_least = 60, noise = true }
      cost.goal = "minimize"

      [constraints]
      hardness = { at_least = 2, at_most = 5, noise = false }
      """;

  private static final Problem BUILT =
      Problem.builder()
          .name("a coating")
          .variable("film", 5, 40)
          .unit("film", "µm")
          .integer("layers", 1, 8)
          .logLevels("cure time", 1, 10, 100)
          .stepped("speed", 100, 500, 25)
          .logInteger("passes", 1, 1000)
          .choice("binder", "epoxy", "acrylic latex")
          .rule("layers * film <= 90")
          .maximize("gloss")
          .atLeast("gloss", 60)
          .noisy("gloss")
          .minimize("cost")
          .atLeast("hardness", 2)
          .atMost("hardness", 5)
          .build();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aFileSaysWhatTheBuilderSaysInAnyEncodingAndWithAnyLineEnds(String encoding)
      throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        Path file = folder.resolve("coating.toml");
        Files.writeString(file, mark + COATING.replace("\n", end), Charset.forName(encoding));
        assertThat(facts(ProblemFile.read(file))).isEqualTo(facts(BUILT));
      }
    }
  }

  @Test
  void aMissingValueGetsItsLineWhateverFollows() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ProblemFile.parse(
                    "[objectives]\ne = { goal = , }\n[variables]\nh = { from = 1 }\n"))
        .withMessageContainingAll("line 2", "expected a value");
  }

  @Property(seed = "1", tries = 100)
  void writingAndReadingLosesNothing(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed);
    assertThat(facts(ProblemFile.parse(ProblemFile.text(problem)))).isEqualTo(facts(problem));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from = 5       | form = 5              |  5 | did you mean 'from'?
          to = 40        | max = 40              |  5 | did you mean 'to'?
          to = 40        | colour = 40           |  5 | use one of from, to, integer
          [constraints]  | [constraint]          | 18 | did you mean 'constraints'?
          noise = true   | noisy = true          | 15 | did you mean 'noise'?
          "maximize"     | "maximise"            | 15 | did you mean 'maximize'?
          cost.goal      | cost.unit             | 16 | 'cost' needs goal
          to = 40        | to = "40"             |  5 | 'to' needs a number, not the text '40'
          to = 40        | to = inf              |  5 | finite
          to = 40        | to = 4                |  5 | 'film'
          to = 40,       | ``                    |  5 | 'film' lacks 'to'
          from = 5,      | from = 0, log = true, |  5 | 'film'
          to = 8.0       | to = 8.5              |  6 | whole number
          step = 25      | step = 25, log = true |  8 | both 'step' and 'log'
          [1, 10, 100]   | []                    |  7 | 'cure time'
          "epoxy"        | "Acrylic Latex"       | 11 | acrylic latex
          "epoxy"        | "ep\\toxy"            | 11 | 'binder'
          "epoxy"        | 3                     | 12 | needs text in quotes, not 3
          layers * film  | layers * flim         |  2 | flim
          <= 90          | <= 1                  |  2 | layers * film <= 1
          at_least = 60  | at_most = 60          | 15 | 'gloss'
          at_least = 2   | at_least = 6          | 19 | 'hardness'
          hardness =     | cost =                | 19 | is an objective already
          hardness =     | film =                | 19 | 'film'
          layers = {     | film = {              |  6 | previously defined at line 5
          cost.goal      | rules                 | 16 | move it above the first heading
          from = 5       | from = 5,5            |  5 | write a decimal point
          "maximize"     | maximize              | 15 | put text in quotes
          "maximize"     | “maximize”            | 15 | use straight quotes
          "cure time"    | cure time             |  7 | put this name in quotes
          [1, 10, 100]   | [0,8, 1,2, 3,5]       |  7 | '0,8, 1,2, 3,5' seem to have decimal commas
          [1, 10, 100]   | [1.5, 2, 2,5]         |  7 | decimal commas
          [1, 10, 100]   | [1,8,2,4,3,5]         |  7 | decimal commas
          [1, 10, 100]   | [0,05, 0,1]           |  7 | write a decimal point
          [1, 10, 100]   | [1,5; 2,5]            |  7 | write a decimal point
          "epoxy", "     | "epoxy”, “            | 12 | use straight quotes
          "µm" }         | "µm”, log = “no" }    |  5 | use straight quotes
          <= 90"         | <= 90”, “film > 6"    |  2 | use straight quotes
          log = true     | log = True            |  7 | lower case
          """)
  void aMistakeGetsOneLineWithItsPlace(String right, String wrong, int line, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ProblemFile.parse(COATING.replace(right, wrong)))
        .withMessageStartingWith("The problem, line " + line + ": ")
        .withMessageContaining(cause)
        .withMessageNotContaining("\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1,10,100", "100,1,10", "1, 10, 100,", "1.0,10, 100", "\n1, # or 1,5\n10,\n100\n"})
  void commasThatCannotBeDecimalOnesSeparateLevels(String levels) {
    assertThat(facts(ProblemFile.parse(COATING.replace("1, 10, 100", levels))))
        .isEqualTo(facts(BUILT));
  }

  @Test
  void curlyQuotesWithinALabelAreKept() {
    Problem problem = ProblemFile.parse(COATING.replace("epoxy", "“A”, “B” or 5”"));
    assertThat(problem.variables().get(5).labels()).contains("“A”, “B” or 5”");
  }

  @Test
  void whatIsNoProblemFileIsRefused() throws IOException {
    assertRefused(new byte[0], "at least one entry under [variables]");
    assertRefused(COATING.getBytes(StandardCharsets.ISO_8859_1), "line 5: a character is not");
    assertRefused(new byte[2 << 20], "limit of 1 MB");
    assertRefused(("a = " + "[".repeat(100_000)).getBytes(StandardCharsets.UTF_8), "too deep");
  }

  @Property(seed = "1", tries = 200)
  void damageGivesAProblemOrAClearError(@ForAll long seed) {
    byte[] damaged = Damage.to(COATING.getBytes(StandardCharsets.UTF_8), seed);
    Damage.assertClearOr(
        () -> ProblemFile.parse(new String(damaged, StandardCharsets.UTF_8)), "The problem[,:] ");
  }

  private void assertRefused(byte[] bytes, String message) throws IOException {
    Path file = Files.write(folder.resolve("odd.toml"), bytes);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ProblemFile.read(file))
        .withMessageContainingAll("odd.toml", message);
  }
}
