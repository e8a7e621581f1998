package tpb.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.files.internal.Units;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.Records;

/**
 * The evaluations of a similar problem, on their way into a study's journal.
 *
 * @param name the name by which the study knows this source
 * @param rows none if its file is gone, in which case the study must have a copy
 */
record RelatedData(String name, List<Evaluation> rows) {
  /** Reads a table, or the study in a folder, for the study in {@code own}. */
  static RelatedData read(Problem problem, Path source, Path own, Consumer<String> warnings) {
    String name = String.valueOf(source.toAbsolutePath().normalize().getFileName());
    if (!Files.exists(source) && Study.existsIn(own)) {
      return new RelatedData(name, List.of());
    }
    if (!Files.isDirectory(source)) {
      List<TrialRecord> rows = EarlierData.related(problem, source, warnings);
      return new RelatedData(name, rows.stream().map(row -> Evaluation.of(problem, row)).toList());
    }
    if (Study.existsIn(own)
        && AtomicFiles.attempt("read", source, () -> Files.isSameFile(source, own))) {
      throw new IllegalArgumentException("The study " + own + " cannot be related to itself");
    }
    return of(problem, name, Study.open(source).withWarnings(warnings).summary().evaluations());
  }

  /** Takes the true evaluations of another problem, and refuses if they say nothing of this one. */
  static RelatedData of(Problem problem, String name, List<Evaluation> evaluations) {
    List<Evaluation> rows =
        evaluations.stream()
            .filter(row -> row.problem().definition().isTruth(row.x()))
            .filter(row -> isOfUse(row.relatedTo(problem)))
            .toList();
    if (rows.isEmpty()) {
      throw Text.fault(
          "The related data %s have no evaluation with one of the variables %s and one of the outputs %s",
          Text.quote(name),
          problem.variables().stream().map(Variable::name).toList(),
          problem.definition().answered().stream().map(Output::name).toList());
    }
    requireSameUnits(problem, rows.get(0).problem(), false, name);
    return new RelatedData(name, rows);
  }

  /**
   * Refuses the data of a problem that has another unit for one of the names, since nothing is
   * converted. The models learn the scale of a related source's outputs, so those may be left out.
   */
  static void requireSameUnits(Problem problem, Problem other, boolean withOutputs, Object source) {
    Map<String, String> theirs = units(other, withOutputs);
    units(problem, withOutputs)
        .forEach(
            (name, unit) -> {
              if (!Units.same(theirs.getOrDefault(name, unit), unit)) {
                throw Text.fault(
                    "%s has '%s' in %s, but the problem has it in %s; convert a copy of its table",
                    source, name, theirs.get(name), unit);
              }
            });
  }

  private static Map<String, String> units(Problem problem, boolean withOutputs) {
    Map<String, String> units = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    problem.variables().forEach(variable -> units.put(variable.name(), variable.unit()));
    problem.definition().outputs().forEach(o -> units.put(o.name(), withOutputs ? o.unit() : ""));
    units.values().removeIf(String::isEmpty);
    return units;
  }

  /** Stages the rows, unless the journal holds the same ones. */
  void stageIn(Journal journal) {
    Map<String, List<TrialRecord>> stored = journal.history.related();
    if (rows.isEmpty() && !stored.containsKey(name)) {
      throw Text.fault(
          "There is no file or folder of the related data %s, and the study has no copy of them",
          Text.quote(name));
    }
    List<Fields> records =
        records(rows.stream().map(row -> row.relatedTo(journal.problem())).toList());
    if (rows.isEmpty()) {
      journal.remark("The related data %s are gone; the study uses its copy", Text.quote(name));
    } else if (stored.values().stream().map(RelatedData::records).noneMatch(records::equals)) {
      if (stored.containsKey(name)) {
        journal.remark(
            "The related data %s replace those of that name; to keep both, rename one source and give both",
            Text.quote(name));
      }
      records.forEach(journal::stage);
      journal.stage(Fields.of("related", name, records.size()));
    }
  }

  private static List<Fields> records(List<TrialRecord> rows) {
    return rows.stream()
        .map(row -> Records.of(row.numbered(0, TrialRecord.EARLIER_PHASE), 0).withKind("row"))
        .toList();
  }

  private static boolean isOfUse(TrialRecord row) {
    return row.hasValues() && Arrays.stream(row.x()).anyMatch(Double::isFinite);
  }
}
