package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.benchmark.internal.runs.Trace;

/** Reads a .dat or .tdat file: one block of rows per run. */
final class DataFile {
  private static final String NUMBER = "[-+]?\\d++(?:\\.\\d*+)?(?:[eE][-+]?\\d++)?";
  private static final Pattern HEADER =
      Pattern.compile(
          "%\\s*instance\\s*=\\s*(\\d{1,9})\\s*,\\s*reference value\\s*=\\s*(" + NUMBER + ").*");
  private static final Pattern ROW = Pattern.compile("(\\d{1,15})\\s++(" + NUMBER + ")(?:\\s.*)?");

  /** One run's rows; {@code line} is that of its header and {@code lastLine} that of its end. */
  record Block(int instance, double reference, Trace trace, long line, long lastLine) {}

  private DataFile() {}

  /** Reads all blocks, and calls {@code counter} for each line so that it can enforce a limit. */
  static List<Block> read(LineReader lines, Runnable counter) throws IOException {
    List<Block> blocks = new ArrayList<>();
    Matcher header = null;
    Trace.Builder rows = new Trace.Builder();
    long start = 0;
    long end = 0;
    String previous = "";
    for (String line = lines.next(); line != null; line = lines.next()) {
      counter.run();
      if (!lines.terminated() && !shape(line).equals(shape(previous))) {
        throw lines.error("the file is truncated: it ends within " + BadDataException.quote(line));
      }
      if (!line.startsWith("%")) {
        addRow(line, header != null, rows, lines);
        end = lines.number();
        previous = line;
        continue;
      }
      Matcher next = HEADER.matcher(line);
      if (next.matches()) {
        if (header != null) {
          blocks.add(block(header, rows, start, end));
        }
        header = next;
        rows = new Trace.Builder();
        start = lines.number();
        end = start;
      }
    }
    if (header == null) {
      throw lines.error("the file ends before its first run");
    }
    blocks.add(block(header, rows, start, end));
    return blocks;
  }

  /** A last row without its line end is whole if its numbers are as long as those before it. */
  private static String shape(String row) {
    return row.replaceFirst("^\\d+", "0").replaceAll("[-+]", "").replaceAll("\\d", "0");
  }

  private static Block block(Matcher header, Trace.Builder rows, long start, long end) {
    return new Block(
        Integer.parseInt(header.group(1)),
        Double.parseDouble(header.group(2)),
        rows.build(),
        start,
        end);
  }

  private static void addRow(String line, boolean inBlock, Trace.Builder rows, LineReader lines) {
    if (!inBlock) {
      throw lines.error(
          "expected '% instance = I, reference value = R' before " + BadDataException.quote(line));
    }
    Matcher row = ROW.matcher(line);
    double value = row.matches() ? Double.parseDouble(row.group(2)) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw lines.error(
          "expected an evaluation count and an indicator value, not "
              + BadDataException.quote(line));
    }
    try {
      rows.add(Long.parseLong(row.group(1)), value);
    } catch (IllegalArgumentException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }
}
