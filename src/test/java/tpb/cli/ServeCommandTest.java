package tpb.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tpb.study.Study;

/** The requests are written with single quotes, which become JSON's double ones. */
class ServeCommandTest {
  /** A study in a subfolder gets no picture, which saves these tests most of their time. */
  private static final String CREATE =
      "{'op':'create','study':'s','problem':'re21','budget':8,'seed':3}";

  @TempDir Path folder;

  @Test
  void itMakesTheSameJournalAsTheOtherCommands() throws IOException {
    Path other = folder.resolve("other");
    String asked = Cli.run("ask --problem re21 --budget 8 --seed 3 --count 3", other).succeeded();
    Study study = Study.open(other);
    study.tell(1, 2000, 0.02);
    study.tellFailure(2, "no mesh");
    study.abandon(3);
    study.amend(1, 2100, 0.02);

    List<JsonObject> answers =
        serve(
            CREATE,
            "{'op':'ask','study':'s','count':3.0,'tag':['mine'],'protocol':1}",
            "{'op':'tell','study':'s','id':1,'values':[2000,0.02]}",
            "{'op':'tell','study':'s','id':2,'failed':'no mesh','values':null}",
            "{'op':'abandon','study':'s','id':3}",
            "{'op':'amend','study':'s','number':1,'values':[2100,0.02]}",
            "{'op':'status','study':'s'}");
    assertThat(answers).allMatch(answer -> answer.get("ok").getAsBoolean());
    assertThat(answers.get(1).get("tag")).hasToString("[\"mine\"]");
    JsonObject last = answers.get(1).getAsJsonArray("trials").get(2).getAsJsonObject();
    assertThat(last.getAsJsonObject("design").asMap().values().stream().map(v -> v.getAsDouble()))
        .containsExactlyElementsOf(
            Stream.of(asked.lines().toList().get(3).split(","))
                .skip(1)
                .map(Double::valueOf)
                .toList());
    assertThat(answers.get(6).get("remaining").getAsInt()).isEqualTo(6);
    assertThat(Study.open(folder.resolve("s")).summary().evaluations())
        .isEqualTo(study.summary().evaluations());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                    | request | is not one JSON object
          {'op':'ask'                                           | request | is not one JSON object
          {'op':'ask'} {'op':'ask'}                             | request | is not one JSON object
          [1]                                                   | request | is not one JSON object
          {'op':'asc'}                                          | request | 'asc' is unknown
          {'op':'ask','protocol':2}                             | request | protocol 1, not 2
          {'op':'ask','study':'../s'}                           | request | must be a name
          {'op':'ask','study':'s','cuont':2}                    | request | 'cuont' is unknown
          {'op':'ask','study':'s','count':1.5}                  | request | a whole number, not 1.5
          {'op':'ask','study':'s','at':[1]}                     | request | must be an object
          {'op':'tell','study':'s','id':9,'values':[1,2]}       | request | 9
          {'op':'tell','study':'s','id':1}                      | request | values or failed
          {'op':'tell','study':'s','id':1,'values':[1,true]}    | request | a number, not true
          {'op':'status','study':'s','full':true}               | request | 'full' is unknown
          {'op':'ask','study':'s','at':{},'hold':{'bar 1':2}}   | request | takes no --hold
          {'op':'abandon','study':'s'}                          | request | id is missing
          {'op':'create','budget':5}                            | request | one problem
          {'op':'create','study':'s','seed':'x'}                | request | 'x'
          {'op':'choose','study':'s'}                           | state   | nothing to choose
          """)
  void aBadLineGetsAnErrorAndTheProcessGoesOn(String line, String kind, String error)
      throws IOException {
    String ask = "{'op':'ask','study':'s'}";
    List<JsonObject> answers = serve(CREATE, ask, line, ask);
    assertThat(answers.get(2).get("ok").getAsBoolean()).isFalse();
    assertThat(answers.get(2).get("kind").getAsString()).isEqualTo(kind);
    assertThat(answers.get(2).get("error").getAsString()).contains(error);
    assertThat(answers.get(3)).isEqualTo(answers.get(1));
  }

  @Test
  void windowsLineEndsAndAByteOrderMarkAreTakenButOtherEncodingsAndHugeLinesAreNot()
      throws IOException {
    String create = CREATE.replace('\'', '"');
    assertThat(lines(("\uFEFF" + create + "\r\n" + create).getBytes(UTF_8)))
        .hasSize(2)
        .allMatch(answer -> answer.contains("\"ok\":true"));
    assertThat(lines(("µ\n" + "x".repeat(9 << 20) + "\n" + create).getBytes(ISO_8859_1)))
        .satisfiesExactly(
            answer -> assertThat(answer).contains("UTF-8"),
            answer -> assertThat(answer).contains("8 MB"),
            answer -> assertThat(answer).contains("\"ok\":true"));
    assertThat(lines("µ".getBytes(UTF_8)).get(0)).contains("\\u00b5").matches("\\p{ASCII}*");
  }

  @Test
  void theEndOfTheInputWritesTheTables() throws IOException {
    serve(
        CREATE.replace("'study':'s',", ""),
        "{'op':'ask'}",
        "{'op':'tell','id':1,'values':[2000,0.02]}");
    assertThat(Files.readAllLines(folder.resolve("front.csv"))).hasSize(2);
  }

  private List<JsonObject> serve(String... requests) throws IOException {
    return lines(String.join("\n", requests).replace('\'', '"').getBytes(UTF_8)).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  private List<String> lines(byte[] input) throws IOException {
    ServeCommand command = new ServeCommand();
    command.folder = folder;
    List<String> answers = new ArrayList<>();
    command.serve(new ByteArrayInputStream(input), answers::add);
    return answers;
  }
}
