package tpb.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tpb.benchmark.internal.coco.CocoLog;
import tpb.benchmark.internal.coco.Trace;
import tpb.problems.BbobBiobj;
import tpb.storage.internal.AtomicFiles;

/** Writes runs as a result folder that cocopp reads. */
final class CocoWriter {
  private static final String HEADER =
      "suite = 'bbob-biobj', algorithm = '%s', indicator = 'hyp', folder = '%s', coco_version = ''\n%% %s\n";

  private CocoWriter() {}

  /** Writes the index and the data files, and replaces any of the same name. */
  static void write(Runs runs, Path folder) {
    Map<String, List<Run>> byFile = new LinkedHashMap<>();
    runs.all().forEach(run -> byFile.computeIfAbsent(name(run), n -> new ArrayList<>()).add(run));
    Map<String, String> entries = new TreeMap<>();
    for (List<Run> instances : byFile.values()) {
      String group = BbobBiobj.group(instances.get(0).key().function());
      String path = group + "/" + name(instances.get(0));
      AtomicFiles.write(folder.resolve(path + ".dat"), blocks(instances, true));
      AtomicFiles.write(folder.resolve(path + ".tdat"), blocks(instances, false));
      entries.merge(group, entry(instances), String::concat);
    }
    // The format cannot escape a quotation mark or a line break.
    String algorithm = runs.algorithm().replaceAll("['\\p{Cntrl}]", "_");
    for (String group : entries.keySet()) {
      String header = format(HEADER, algorithm, group, runs.comment);
      AtomicFiles.write(folder.resolve(group + "_hyp.info"), header + entries.get(group));
    }
  }

  private static String name(Run run) {
    return format("bbob-biobj_f%02d_d%02d_hyp", run.key().function(), run.key().dimension());
  }

  private static String entry(List<Run> runs) {
    RunKey key = runs.get(0).key();
    String line = format("function = %2d, dim = %2d, ", key.function(), key.dimension());
    return runs.stream()
        .map(r -> format(", %d:%d|%.1e", r.key().instance(), r.evaluations(), r.finalIndicator()))
        .collect(Collectors.joining("", line + name(runs.get(0)) + ".dat", "\n"));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static String blocks(List<Run> runs, boolean byTarget) {
    StringBuilder text = new StringBuilder();
    for (Run run : runs) {
      RunKey key = run.key();
      int functionsBefore =
          BbobBiobj.FUNCTIONS * BbobBiobj.DIMENSIONS.indexOf(key.dimension()) + key.function() - 1;
      int index = BbobBiobj.INSTANCES * functionsBefore + key.instance() - 1;
      text.append("%\n% index = " + index + ", name = ")
          .append(BbobBiobj.cocoName(key.function(), key.dimension(), key.instance()))
          .append("\n% instance = " + key.instance() + ", reference value = ")
          .append(CocoLog.number(key.referenceHypervolume()))
          .append("\n% function evaluation | indicator value")
          .append(byTarget ? " | target hit\n" : "\n");
      for (Trace.LogRow row : (byTarget ? run.byTarget : run.byTime).rows()) {
        text.append(row.evaluation()).append('\t').append(CocoLog.number(row.value()));
        if (byTarget) {
          text.append('\t').append(CocoLog.number(CocoLog.level(row.value())));
        }
        text.append('\n');
      }
    }
    return text.toString();
  }
}
