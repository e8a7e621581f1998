package tpb.benchmark.internal.coco;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tpb.benchmark.internal.runs.CocoLog;
import tpb.benchmark.internal.runs.ProblemId;
import tpb.benchmark.internal.runs.ReferenceData;
import tpb.benchmark.internal.runs.RunData;
import tpb.benchmark.internal.runs.RunSet;
import tpb.benchmark.internal.runs.Trace;
import tpb.core.internal.storage.AtomicFiles;
import tpb.problems.BbobBiobj;

/** Writes runs as a result folder that cocopp reads. */
public final class CocoWriter {
  private CocoWriter() {}

  /** Writes the index and the data files, and replaces any of the same name. */
  public static void write(RunSet runs, Path folder) {
    Map<ProblemId, List<RunData>> byFile =
        new TreeMap<>(
            runs.all().stream().collect(Collectors.groupingBy(r -> r.key().anyInstance())));
    Map<String, StringBuilder> infos = new TreeMap<>();
    byFile.forEach(
        (file, instances) -> {
          String group = BbobBiobj.group(file.function());
          String name = group + "/" + CocoLog.dataFileName(file);
          AtomicFiles.write(folder.resolve(name + ".dat"), blocks(instances, true));
          AtomicFiles.write(folder.resolve(name + ".tdat"), blocks(instances, false));
          infos.computeIfAbsent(group, g -> header(runs, g)).append(entries(file, instances));
        });
    infos.forEach(
        (group, text) -> AtomicFiles.write(folder.resolve(group + "_hyp.info"), text.toString()));
  }

  private static StringBuilder header(RunSet runs, String group) {
    // The format cannot escape a quotation mark or a line break.
    String name = runs.algorithm().replaceAll("['\\p{Cntrl}]", "_");
    return new StringBuilder()
        .append("suite = 'bbob-biobj', algorithm = '" + name + "', indicator = 'hyp', ")
        .append("folder = '" + group + "', coco_version = ''\n")
        .append("% " + runs.comment() + "\n");
  }

  private static String entries(ProblemId file, List<RunData> runs) {
    String name = CocoLog.dataFileName(file);
    return format("function = %2d, dim = %2d, %s.dat", file.function(), file.dimension(), name)
        + runs.stream()
            .map(
                r ->
                    format(", %d:%d|%.1e", r.key().instance(), r.evaluations(), r.finalIndicator()))
            .collect(Collectors.joining("", "", "\n"));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static String blocks(List<RunData> runs, boolean byTarget) {
    StringBuilder text = new StringBuilder();
    for (RunData run : runs) {
      ProblemId key = run.key();
      int functionsBefore =
          BbobBiobj.FUNCTIONS * BbobBiobj.DIMENSIONS.indexOf(key.dimension()) + key.function() - 1;
      int index = BbobBiobj.INSTANCES * functionsBefore + key.instance() - 1;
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
