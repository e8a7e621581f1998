package tpb.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import tpb.benchmark.internal.coco.CocoLog;
import tpb.benchmark.internal.coco.Trace;
import tpb.problems.BbobBiobj;
import tpb.storage.internal.AtomicFiles;

/** Writes runs as a result folder that cocopp reads. */
final class CocoWriter {
  private CocoWriter() {}

  /** Writes the index and the data files, and replaces any of the same name. */
  static void write(Runs runs, Path folder) {
    Map<String, List<Run>> byFile = new LinkedHashMap<>();
    for (Run run : runs.all()) {
      String name =
          format("bbob-biobj_f%02d_d%02d_hyp", run.key().function(), run.key().dimension());
      byFile.computeIfAbsent(name, n -> new ArrayList<>()).add(run);
    }
    Map<String, StringBuilder> infos = new TreeMap<>();
    byFile.forEach(
        (name, instances) -> {
          String group = BbobBiobj.group(instances.get(0).key().function());
          AtomicFiles.write(folder.resolve(group + "/" + name + ".dat"), blocks(instances, true));
          AtomicFiles.write(folder.resolve(group + "/" + name + ".tdat"), blocks(instances, false));
          infos.computeIfAbsent(group, g -> header(runs, g)).append(entries(name, instances));
        });
    infos.forEach(
        (group, text) -> AtomicFiles.write(folder.resolve(group + "_hyp.info"), text.toString()));
  }

  private static StringBuilder header(Runs runs, String group) {
    // The format cannot escape a quotation mark or a line break.
    String name = runs.algorithm().replaceAll("['\\p{Cntrl}]", "_");
    return new StringBuilder()
        .append("suite = 'bbob-biobj', algorithm = '" + name + "', indicator = 'hyp', ")
        .append("folder = '" + group + "', coco_version = ''\n")
        .append("% " + runs.comment + "\n");
  }

  private static String entries(String name, List<Run> runs) {
    RunKey key = runs.get(0).key();
    StringJoiner line = new StringJoiner(", ", "", "\n");
    line.add(format("function = %2d, dim = %2d, %s.dat", key.function(), key.dimension(), name));
    for (Run run : runs) {
      line.add(format("%d:%d|%.1e", run.key().instance(), run.evaluations(), run.finalIndicator()));
    }
    return line.toString();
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
