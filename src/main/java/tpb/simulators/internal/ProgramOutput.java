package tpb.simulators.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * What a program has left when it ends well: its streams and its files. The methods throw {@link
 * IllegalArgumentException} with the reason why the evaluation fails.
 *
 * @param answerFile the file that holds the answer, if standard output does not
 * @param oldLogs the texts that the logs had before the program ran, by their names
 */
record ProgramOutput(
    RunningProgram program,
    Path directory,
    @Nullable Path answerFile,
    Map<String, String> oldLogs) {
  /** A file that is dated to 1970 was there before the program ran. */
  static boolean isWritten(File file) {
    return file.isFile() && file.lastModified() != 0 && file.length() > 0;
  }

  /** Returns a file's text, which is empty if the file is not there or is stale. */
  static String read(File file, boolean verbatim) {
    try {
      return isWritten(file) ? StreamTail.of(file, verbatim) : "";
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + e.getMessage(), e);
    }
  }

  /** Returns the text that ends with the answer. */
  String answer() {
    String text =
        answerFile == null
            ? program.out.text()
            : read(directory.resolve(answerFile).toFile(), false);
    if (text.isEmpty()) {
      throw new IllegalArgumentException(
          answerFile == null ? "it printed no answer" : "it wrote no answer to " + answerFile);
    }
    return text;
  }

  /** Reads the outputs that have a pattern from their logs, and the others from the answer. */
  TrialRecord trial(ProblemDefinition problem, List<LogPattern> patterns, double[] x) {
    List<String> names = problem.namesInAnswer();
    String text = names.isEmpty() ? "" : answer();
    Map<String, Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (!names.isEmpty()) {
      values.putAll(Answers.byName(text, names));
    }
    Map<String, String> logs = new HashMap<>();
    StringBuilder misses = new StringBuilder();
    for (LogPattern pattern : patterns) {
      try {
        values.put(pattern.name, pattern.find(logs.computeIfAbsent(pattern.file, this::log)));
      } catch (IllegalArgumentException miss) {
        // This fails the evaluation only if an objective or a constraint needs the value.
        values.put(pattern.name, Double.NaN);
        misses.append(miss.getMessage()).append("; ");
      }
    }
    TrialRecord trial = TrialRecord.byName(problem, x, values);
    // A failure is thrown if the program's streams may explain it, since they are then added.
    boolean hasLog =
        answerFile != null
            || !patterns.isEmpty()
            || text.contains("\n")
            || !program.err.text().isEmpty();
    if (!trial.failed() || trial.hasValues()) {
      return trial;
    } else if (hasLog) {
      throw new IllegalArgumentException(misses + trial.failure());
    }
    // A plain answer fails with the same reason as that of a Java function.
    double[] answer =
        names.stream().mapToDouble(n -> (Double) values.getOrDefault(n, 0.0)).toArray();
    return values.keySet().equals(Set.copyOf(names))
        ? TrialRecord.measured(problem, x, answer)
        : trial;
  }

  private String log(String name) {
    if (name.isEmpty() && answerFile == null) {
      // Some solvers report on standard error. It comes first, so that standard output prevails.
      return program.err.text() + "\n" + program.out.text();
    }
    Path file = name.isEmpty() && answerFile != null ? answerFile : Path.of(name);
    String text = read(directory.resolve(file).toFile(), true);
    if (text.isEmpty()) {
      throw new IllegalArgumentException("it did not write the file " + file);
    }
    // A solver may append to its log, where an earlier design's value must not be found.
    String old = oldLogs.getOrDefault(name, "");
    return text.startsWith(old + "\n") || text.startsWith(old + "\r")
        ? text.substring(old.length())
        : text;
  }
}
