package tpb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import tpb.core.RunException;

@Command(
    name = "serve",
    description =
        "Answers each line of JSON on standard input with one on standard output, until the input ends.",
    footerHeading =
        "%nProtocol 1. A request is an object in UTF-8, whose \"op\" is one of these:%n",
    footer = {
      "  create       problem (a file) or problem_text, budget, and the options seed,",
      "               optimizer, start_from and related of 'tpb ask'.",
      "  ask          count, at, hold. Answers trials, the pending ones first: each has",
      "               an id, a design, and inputs, which also fills the variables that",
      "               do not apply. There are none once the budget is spent.",
      "  tell         id, values or failed, at. Without an id, it adds earlier data.",
      "               Answers a row, and a failure that is empty if there was none.",
      "  amend        Like tell, with one of id, number and earlier.",
      "  abandon      id.",
      "  status       Answers, like create, budget, spent, remaining, pending, text.",
      "  front        Answers rows. With \"picture\": true, also png, in Base64.",
      "  evaluations  Answers rows.",
      "  choose       meet or weights, yield, evaluated. Answers a row, or the knee.",
      "  predict      at. Answers a row with 95%% intervals.",
      "  close        Writes the tables and the picture, like the end of the input.",
      "The fields at, hold, meet and values are objects of names. Values may also be a",
      "list in order. \"NaN\" fails; a value left out can be told later. A request may",
      "have a tag, which its answer repeats; a protocol, which must be 1; and a study,",
      "which names a subfolder of DIR that holds only a journal.",
      "An answer has protocol, ok and warnings. If ok is false, it has an error, and a",
      "kind: request, state, storage or bug. Later versions may add fields. Example:",
      "  {\"op\": \"tell\", \"id\": 1, \"values\": {\"weight\": 12.5, \"cooling\": 80}}"
    })
final class ServeCommand extends Subcommand.OnStudy {
  /** This rises only if a client that follows the old protocol would go wrong. */
  private static final int PROTOCOL = 1;

  /** The largest problem file fits into a line of this many bytes, even with all of it escaped. */
  private static final int MAX_LINE = 8 << 20;

  @Override
  public Integer call() throws IOException {
    // No process may outlive this one, so the picture is drawn here.
    System.setProperty("tpb.background", "false");
    serve(new BufferedInputStream(System.in), this::print);
    return 0;
  }

  /** Answers every line, so that a client may always read one line for each that it wrote. */
  void serve(InputStream in, Consumer<String> out) throws IOException {
    Gson gson = new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    ServedStudy study = new ServedStudy(folder);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (!study.isClosed()) {
      int next = in.read();
      if (next == '\n' || (next < 0 && line.size() > 0)) {
        out.accept(inAscii(gson.toJson(answer(study, line.toByteArray()))));
        line.reset();
      } else if (next < 0) {
        study.close(this::warn);
      } else if (line.size() <= MAX_LINE) {
        line.write(next);
      }
    }
  }

  private static Map<String, Object> answer(ServedStudy study, byte[] line) {
    Map<String, Object> answer = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>();
    answer.put("protocol", PROTOCOL);
    answer.put("ok", true);
    try {
      JsonRequest request = JsonRequest.parse(decoded(line));
      request.find("tag").ifPresent(tag -> answer.put("tag", tag));
      int protocol = request.whole("protocol").orElse(PROTOCOL);
      if (protocol != PROTOCOL) {
        throw new IllegalArgumentException(
            "This version speaks protocol %s, not %s".formatted(PROTOCOL, protocol));
      }
      answer.putAll(study.answer(request, warnings::add));
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e instanceof RunException && e.getCause() != null ? e.getCause() : e;
      String kind = kind(cause);
      answer.put("ok", false);
      answer.put("kind", kind);
      answer.put("error", kind.equals("bug") ? cause.toString() : cause.getMessage());
    }
    answer.put("warnings", warnings);
    return answer;
  }

  private static String kind(Throwable error) {
    if (error instanceof IllegalArgumentException) {
      return "request";
    } else if (error instanceof IllegalStateException) {
      return "state";
    }
    return error instanceof UncheckedIOException ? "storage" : "bug";
  }

  private static String decoded(byte[] line) {
    if (line.length > MAX_LINE) {
      throw new IllegalArgumentException("The line is longer than the limit of 8 MB");
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException("The line is not valid UTF-8", e);
    }
  }

  /** Escapes all other characters, so that an answer reads the same in any code page. */
  private static String inAscii(String json) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      ascii.append(c < 128 ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return ascii.toString();
  }
}
