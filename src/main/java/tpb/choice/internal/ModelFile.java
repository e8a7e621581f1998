package tpb.choice.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import tpb.bezier.BezierSimplex;
import tpb.common.internal.Bounds;
import tpb.common.internal.Text;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;
import tpb.model.internal.OutputModels;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.RecordReader;
import tpb.storage.internal.Records;

/**
 * A trade-off model as it is saved. docs/formats.md describes the file. The evaluations and the
 * fitted parameters come last, so a reader that knows only the simplices can still use the file.
 *
 * @param trials empty in a file that holds only the simplices
 * @param related the rows of each related study
 * @param incomplete the numbers of the trials that will always lack an output
 * @param parameters of the model of each output, which are none for a formula; empty if the trials
 *     are
 */
public record ModelFile(
    ModelFit fit,
    CheckFigures check,
    List<TrialRecord> trials,
    Map<String, List<TrialRecord>> related,
    List<Integer> incomplete,
    List<double[]> parameters) {
  private static final RecordFormat FORMAT = new RecordFormat("tpb-model", 3);
  private static final long MAX_BYTES = 50L << 20;

  /** The figures that sum up a model's check. */
  public record CheckFigures(
      int designs, int failures, double median, double largest, boolean leftOut) {}

  /**
   * Returns the file of a model with its data. A reader that knows only the simplices answers from
   * that of the values, so this one is fitted to predictions, which hold away from the front too.
   */
  public static ModelFile of(
      ModelFit fit,
      CheckFigures check,
      List<TrialRecord> trials,
      Map<String, List<TrialRecord>> related,
      List<Integer> incomplete,
      OutputModels models) {
    return new ModelFile(
        fit.withPredictedValues(models),
        check,
        trials,
        related,
        incomplete,
        IntStream.range(0, models.outputCount()).mapToObj(models::parameters).toList());
  }

  /** Writes the file, which appears whole or not at all. */
  public void save(Path file) {
    List<Fields> records = new ArrayList<>();
    records.add(Records.of(fit.problem()));
    records.add(
        Fields.of(
            "check",
            check.designs,
            check.failures,
            check.median,
            check.largest,
            check.leftOut ? "left-out" : "interpolated",
            trials.size()));
    records.add(Fields.of("range", fit.valueRange().lower(), fit.valueRange().upper()));
    addSimplex("designs", fit.unitDesigns(), records);
    addSimplex("values", fit.unitValues(), records);
    records.add(Fields.of("solutions", fit.solutions().size()));
    fit.solutions().forEach(solution -> records.add(Records.of(solution, 0)));
    trials.forEach(trial -> records.add(Records.of(trial, 0)));
    parameters.forEach(numbers -> records.add(Fields.of("process", numbers.length, numbers)));
    int version =
        trials.stream()
            .mapToInt(trial -> Records.version(Records.of(trial, 0)))
            .reduce(related.isEmpty() ? Records.version(fit.problem()) : 3, Math::max);
    records.add(0, Fields.of(FORMAT.name(), version));
    if (version >= 3) {
      records.add(Fields.of("sources", related.size()));
    }
    related.forEach(
        (name, rows) -> {
          records.add(Fields.of("related", name, rows.size()));
          rows.forEach(row -> records.add(Records.of(row, 0)));
        });
    incomplete.forEach(number -> records.add(Fields.of("incomplete", number)));
    byte[] lines = RecordFormat.lines(records);
    if (lines.length > MAX_BYTES) {
      throw Text.fault(
          "A model of %s evaluations is larger than the limit of %s MB for a saved one",
          trials.size(), MAX_BYTES >> 20);
    }
    AtomicFiles.write(file, lines);
  }

  /** Reads a file; a complaint about it names the line. */
  public static ModelFile load(Path file) {
    try (RecordReader reader = new RecordReader(file, FORMAT, MAX_BYTES)) {
      ProblemDefinition problem = reader.require("problem", Records::problem);
      int objectives = problem.objectives().size();
      Map.Entry<CheckFigures, Integer> check =
          reader.require("check", ModelFile::checkAndTrialCount);
      Bounds range =
          reader.require(
              "range",
              f -> Bounds.around(List.of(f.numbers(1, objectives), f.numbers(2, objectives))));
      BezierSimplex designs = simplex("designs", problem.dimension(), objectives, reader);
      BezierSimplex values = simplex("values", objectives, objectives, reader);
      int count = reader.require("solutions", f -> f.positive(1));
      Function<Fields, TrialRecord> evaluation = f -> Records.evaluation(f, problem);
      List<TrialRecord> solutions = several(count, "evaluation", evaluation, reader);
      List<TrialRecord> trials = several(check.getValue(), "evaluation", evaluation, reader);
      ModelFit fit = new ModelFit(problem, solutions, designs, range, values);
      if (!trials.isEmpty() && trials.stream().noneMatch(TrialRecord::succeeded)) {
        throw reader.error("none of the evaluations has succeeded");
      }
      int models = trials.isEmpty() ? 0 : problem.outputCount();
      List<double[]> parameters = several(models, "process", ModelFile::parameters, reader);
      Map<String, List<TrialRecord>> related = new LinkedHashMap<>();
      Function<Fields, Map.Entry<String, Integer>> source = f -> Map.entry(f.text(1), f.whole(2));
      for (int left = reader.version() < 3 ? 0 : reader.require("sources", f -> f.whole(1));
          left > 0;
          left--) {
        Map.Entry<String, Integer> next = reader.require("related", source);
        related.put(next.getKey(), several(next.getValue(), "evaluation", evaluation, reader));
      }
      List<Integer> incomplete = new ArrayList<>();
      reader.forEach(f -> f.kind().equals("incomplete") && incomplete.add(f.positive(1)));
      return new ModelFile(fit, check.getKey(), trials, related, incomplete, parameters);
    }
  }

  private static double[] parameters(Fields f) {
    return f.whole(1) == 0 ? new double[0] : f.numbers(2, f.whole(1));
  }

  private static Map.Entry<CheckFigures, Integer> checkAndTrialCount(Fields f) {
    boolean withData = f.all().size() > 5;
    boolean leftOut = withData && f.text(5).equals("left-out");
    return Map.entry(
        new CheckFigures(f.whole(1), f.whole(2), f.number(3), f.number(4), leftOut),
        withData ? f.whole(6) : 0);
  }

  private static void addSimplex(String kind, BezierSimplex simplex, List<Fields> records) {
    records.add(Fields.of(kind, simplex.degree()));
    simplex.controlPoints().forEach(point -> records.add(Fields.of("control", (Object) point)));
  }

  private static BezierSimplex simplex(
      String kind, int dimension, int vertices, RecordReader reader) {
    int degree = reader.require(kind, f -> f.whole(1));
    int count = BezierSimplex.controlPointCount(vertices, degree);
    return BezierSimplex.of(
        vertices, degree, several(count, "control", f -> f.numbers(1, dimension), reader));
  }

  private static <T> List<T> several(
      int count, String kind, Function<Fields, T> parser, RecordReader reader) {
    List<T> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(reader.require(kind, parser));
    }
    return List.copyOf(items);
  }
}
