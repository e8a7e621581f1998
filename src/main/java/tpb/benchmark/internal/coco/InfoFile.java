package tpb.benchmark.internal.coco;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tpb.common.internal.Text;
import tpb.problems.BbobBiobj;

/** Reads a .info file: the index that says which runs a folder's data files hold. */
public final class InfoFile {
  private static final Pattern SETTING = Pattern.compile("\\b(\\w++)\\s*+=\\s*+'([^']*+)'");
  private static final Pattern PROBLEM =
      Pattern.compile(
          "function\\s*=\\s*(\\d{1,9})\\s*,\\s*dim\\s*=\\s*(\\d{1,9})\\s*,\\s*([^,]+\\.dat)(,.*)?");
  private static final Pattern ENTRY =
      Pattern.compile("(\\d{1,9})(?::(\\d{1,15})\\|[-+]?\\d(?:\\.\\d+)?[eE][-+]?\\d+)?");

  /** Marks a run that was begun and never finished. */
  static final long UNFINISHED = -1;

  /** One run as an index lists it; {@code dataFile} is relative to the index's folder. */
  public record Listing(
      String index,
      long line,
      String algorithm,
      String comment,
      String dataFile,
      int function,
      int dimension,
      int instance,
      long evaluations) {}

  private final String index;
  private final LineReader lines;
  private final Runnable counter;
  private final List<Listing> listings = new ArrayList<>();
  private final Map<String, String> header = new HashMap<>();
  private String comment = "";

  /** Reading calls {@code counter} for each run, so that it can enforce a limit. */
  InfoFile(String index, LineReader lines, Runnable counter) {
    this.index = index;
    this.lines = lines;
    this.counter = counter;
  }

  List<Listing> read() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.startsWith("%")) {
        comment = line.substring(1).strip();
      } else if (header.isEmpty() || SETTING.matcher(line).lookingAt()) {
        readHeader(line);
      } else {
        readRuns(line);
      }
    }
    if (listings.isEmpty()) {
      throw lines.error("the file ends before it lists any run");
    }
    return listings;
  }

  private void readHeader(String line) {
    header.clear();
    SETTING.matcher(line).results().forEach(match -> header.put(match.group(1), match.group(2)));
    // The data of 2016 name no suite; back then only bbob-biobj had the indicator 'hyp'.
    String suite = header.getOrDefault("suite", line.contains("funcId") ? "bbob" : "bbob-biobj");
    if (!suite.equals("bbob-biobj")) {
      throw lines.error(
          "these are results of the suite " + Text.quote(suite) + ", not of 'bbob-biobj'");
    }
    if (!header.containsKey("algorithm") || !"hyp".equals(header.get("indicator"))) {
      throw lines.error(
          "expected a header with algorithm = '...' and indicator = 'hyp', not "
              + Text.quote(line));
    }
  }

  private void readRuns(String line) {
    Matcher problem = PROBLEM.matcher(line);
    if (!problem.matches() || problem.group(4) == null) {
      throw lines.error(
          "expected 'function = F, dim = N, FILE.dat, RUN, ...', not " + Text.quote(line));
    }
    int function = Integer.parseInt(problem.group(1));
    int dimension = Integer.parseInt(problem.group(2));
    try {
      BbobBiobj.requireInSuite(function, dimension, 1);
    } catch (IllegalArgumentException e) {
      throw lines.error(e.getMessage() + "; are these results of another suite?");
    }
    String dataFile = header.getOrDefault("folder", ".") + "/" + problem.group(3).strip();
    for (String text : problem.group(4).substring(1).split(",", -1)) {
      Matcher entry = ENTRY.matcher(text.strip());
      if (!entry.matches() || Integer.parseInt(entry.group(1)) == 0) {
        throw lines.error(
            Text.quote(text.strip())
                + " is not a run, INSTANCE:EVALUATIONS|INDICATOR; is the file truncated?");
      }
      int instance = Integer.parseInt(entry.group(1));
      long evaluations = entry.group(2) == null ? UNFINISHED : Long.parseLong(entry.group(2));
      if (evaluations == 0) {
        throw lines.error(
            "the run on bbob-biobj:%s:%s:%s has no evaluations"
                .formatted(function, dimension, instance));
      }
      String algorithm = header.getOrDefault("algorithm", "");
      listings.add(
          new Listing(
              index,
              lines.number(),
              algorithm,
              comment,
              dataFile,
              function,
              dimension,
              instance,
              evaluations));
      counter.run();
    }
  }
}
