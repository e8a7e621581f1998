package tpb.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import tpb.common.internal.Text;
import tpb.core.RunException;
import tpb.study.Study;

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
      "  front        Answers rows. With \"picture\": true, also png, in Base64, and",
      "               the rows as text.",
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

  /** The tables and the picture are written once, since that takes longer than many requests. */
  private boolean exportsAreStale;

  private boolean closed;

  @Override
  public Integer call() throws IOException {
    serve(new BufferedInputStream(System.in), this::print);
    return 0;
  }

  /** Answers every line, so that a client may always read one line for each that it wrote. */
  void serve(InputStream in, Consumer<String> out) throws IOException {
    Gson gson = new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (!closed) {
      int next = in.read();
      if (next == '\n' || (next < 0 && line.size() > 0)) {
        out.accept(inAscii(gson.toJson(answer(line.toByteArray()))));
        line.reset();
      } else if (next < 0) {
        close(this::warn);
      } else if (line.size() <= MAX_LINE) {
        line.write(next);
      }
    }
  }

  private Map<String, Object> answer(byte[] line) {
    Map<String, Object> answer = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>();
    answer.put("protocol", PROTOCOL);
    answer.put("ok", true);
    try {
      if (line.length > MAX_LINE) {
        throw new IllegalArgumentException("The line is longer than the limit of 8 MB");
      }
      JsonRequest request = JsonRequest.parse(line);
      if (request.has("tag")) {
        answer.put("tag", request.fields().get("tag"));
      }
      answer.putAll(carryOut(request, warnings::add));
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e instanceof RunException && e.getCause() != null ? e.getCause() : e;
      String kind = Main.kindOf(cause);
      answer.put("ok", false);
      answer.put("kind", kind);
      answer.put("error", kind.equals("bug") ? cause.toString() : cause.getMessage());
    }
    answer.put("warnings", warnings);
    return answer;
  }

  private Map<String, ?> carryOut(JsonRequest request, Consumer<String> warnings) {
    int protocol = Objects.requireNonNullElse(request.integer("protocol"), PROTOCOL);
    String name = Objects.requireNonNullElse(request.get("study", JsonRequest::text), "");
    String op = Objects.requireNonNullElse(request.get("op", JsonRequest::text), "");
    if (protocol != PROTOCOL) {
      throw Text.fault("This version speaks protocol %s, not %s", PROTOCOL, protocol);
    } else if (!name.matches("[\\w-]{0,100}")) {
      throw Text.fault("The study %s must be a name of letters, digits, - and _", Text.quote(name));
    } else if (op.equals("close")) {
      close(warnings);
      return Map.of();
    }
    Map<String, ?> answer = new ServedStudy(folder.resolve(name), request, warnings).answer(op);
    exportsAreStale |= name.isEmpty() && List.of("create", "tell", "amend").contains(op);
    return answer;
  }

  /** No process may outlive this one, so nothing is left to the background. */
  private void close(Consumer<String> warnings) {
    closed = true;
    if (exportsAreStale) {
      StudyExports.update(Study.open(folder).withWarnings(warnings), false, warnings);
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
