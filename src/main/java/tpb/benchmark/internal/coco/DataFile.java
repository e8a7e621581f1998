package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.common.internal.Text;

/** Reads a .dat or .tdat file: one block of rows per run. */
final class DataFile {
  private static final String NUMBER = "[-+]?\\d++(?:\\.\\d*+)?(?:[eE][-+]?\\d++)?";
  private static final Pattern HEADER =
      Pattern.compile(
          "%\\s*instance\\s*=\\s*(\\d{1,9})\\s*,\\s*reference value\\s*=\\s*(" + NUMBER + ").*");
  private static final Pattern ROW = Pattern.compile("(\\d{1,15})\\s++(" + NUMBER + ")(?:\\s.*)?");

  /** One run's rows; {@code line} is that of its header and {@code lastLine} that of its end. */
  record RunBlock(int instance, double reference, Trace trace, long line, long lastLine) {}

  private DataFile() {}

  /** Reads all blocks, and calls {@code counter} for each line so that it can enforce a limit. */
  static List<RunBlock> read(LineReader lines, Runnable counter) throws IOException {
    List<RunBlock> blocks = new ArrayList<>();
    String previous = "";
    for (String line = lines.next(); line != null; line = lines.next()) {
      counter.run();
      if (!lines.terminated() && !shape(line).equals(shape(previous))) {
        throw lines.error("the file is truncated: it ends within " + Text.quote(line));
      }
      if (!line.startsWith("%")) {
        addRow(line, blocks, lines);
        previous = line;
        continue;
      }
      Matcher header = HEADER.matcher(line);
      if (header.matches()) {
        int instance = Integer.parseInt(header.group(1));
        double reference = Double.parseDouble(header.group(2));
        blocks.add(new RunBlock(instance, reference, new Trace(), lines.number(), lines.number()));
      }
    }
    if (blocks.isEmpty()) {
      throw lines.error("the file ends before its first run");
    }
    return blocks;
  }

  /** A last row without its line end is whole if its numbers are as long as those before it. */
  private static String shape(String row) {
    return row.replaceFirst("^\\d+", "0").replaceAll("[-+]", "").replaceAll("\\d", "0");
  }

  private static void addRow(String line, List<RunBlock> blocks, LineReader lines) {
    if (blocks.isEmpty()) {
      throw lines.error(
          "expected '% instance = I, reference value = R' before " + Text.quote(line));
    }
    Matcher row = ROW.matcher(line);
    double value = row.matches() ? Double.parseDouble(row.group(2)) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw lines.error(
          "expected an evaluation count and an indicator value, not " + Text.quote(line));
    }
    RunBlock run = blocks.remove(blocks.size() - 1);
    blocks.add(new RunBlock(run.instance, run.reference, run.trace, run.line, lines.number()));
    try {
      run.trace.add(Long.parseLong(row.group(1)), value);
    } catch (IllegalArgumentException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }
}
