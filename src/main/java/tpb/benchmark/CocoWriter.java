package tpb.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tpb.core.internal.storage.AtomicFiles;
import tpb.problems.BbobBiobj;

/** Writes runs as a result folder that cocopp reads. */
final class CocoWriter {
  private CocoWriter() {}

  static void write(Runs runs, Path folder) {
    Map<RunKey, List<Run>> byFile = new LinkedHashMap<>();
    for (Run run : runs.all()) {
      RunKey file = new RunKey(run.key().function(), run.key().dimension(), 0);
      byFile.computeIfAbsent(file, key -> new ArrayList<>()).add(run);
    }
    Map<String, StringBuilder> infos = new LinkedHashMap<>();
    byFile.forEach(
        (file, instances) -> {
          String group = BbobBiobj.group(file.function());
          String name = CocoLog.dataFileName(file);
          AtomicFiles.write(folder.resolve(group).resolve(name + ".dat"), blocks(instances, true));
          AtomicFiles.write(
              folder.resolve(group).resolve(name + ".tdat"), blocks(instances, false));
          infos.computeIfAbsent(group, g -> header(runs, g)).append(entries(file, instances));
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
        .append("% " + runs.comment() + "\n");
  }

  private static String entries(RunKey file, List<Run> runs) {
    StringBuilder line =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "function = %2d, dim = %2d, %s.dat",
                file.function(),
                file.dimension(),
                CocoLog.dataFileName(file)));
    for (Run run : runs) {
      line.append(
          String.format(
              Locale.ROOT,
              ", %d:%d|%.1e",
              run.key().instance(),
              run.evaluations(),
              run.finalIndicator()));
    }
    return line.append('\n').toString();
  }

  private static String blocks(List<Run> runs, boolean byTarget) {
    StringBuilder text = new StringBuilder();
    for (Run run : runs) {
      RunKey key = run.key();
      int index =
          key.instance()
              - 1
              + BbobBiobj.INSTANCES
                  * (key.function()
                      - 1
                      + BbobBiobj.FUNCTIONS * BbobBiobj.DIMENSIONS.indexOf(key.dimension()));
      text.append("%\n% index = " + index + ", name = ")
          .append(BbobBiobj.cocoName(key.function(), key.dimension(), key.instance()))
          .append("\n% instance = " + key.instance() + ", reference value = ")
          .append(CocoLog.number(ReferenceData.hypervolume(key)))
          .append("\n% function evaluation | indicator value")
          .append(byTarget ? " | target hit\n" : "\n");
      Trace trace = byTarget ? run.byTarget() : run.byTime();
      for (int row = 0; row < trace.size(); row++) {
        text.append(trace.evaluation(row)).append('\t').append(CocoLog.number(trace.value(row)));
        if (byTarget) {
          text.append('\t').append(CocoLog.number(CocoLog.level(trace.value(row))));
        }
        text.append('\n');
      }
    }
    return text.toString();
  }
}
