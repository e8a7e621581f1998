package tpb.core.internal.tradeoff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tpb.bezier.BezierSimplex;
import tpb.core.internal.Bounds;
import tpb.core.internal.definition.ProblemDefinition;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.storage.AtomicFiles;
import tpb.core.internal.storage.Fields;
import tpb.core.internal.storage.RecordFormat;
import tpb.core.internal.storage.RecordReader;
import tpb.core.internal.storage.Records;

/**
 * A trade-off model as it is saved, with the four figures of its check. docs/formats.md describes
 * the file.
 */
public record ModelFile(ModelFit fit, int checked, int failures, double median, double largest) {
  private static final RecordFormat FORMAT = new RecordFormat("tpb-model", 1);
  private static final long MAX_BYTES = 50L << 20;

  /** Writes the file, which appears whole or not at all. */
  public void save(Path file) {
    List<Fields> records = new ArrayList<>();
    records.add(FORMAT.header());
    records.add(Records.of(fit.problem()));
    records.add(Fields.of("check", checked, failures, median, largest));
    records.add(Fields.of("range", fit.valueRange().lower(), fit.valueRange().upper()));
    addSimplex("designs", fit.unitDesigns(), records);
    addSimplex("values", fit.unitValues(), records);
    records.add(Fields.of("solutions", fit.solutions().size()));
    fit.solutions().forEach(solution -> records.add(Records.of(solution, 0)));
    AtomicFiles.write(file, RecordFormat.lines(records));
  }

  /** Reads a file; a complaint about it names the line. */
  public static ModelFile load(Path file) {
    try (RecordReader reader = new RecordReader(file, FORMAT, MAX_BYTES)) {
      ProblemDefinition problem = reader.require("problem", Records::problem);
      int objectives = problem.objectives().size();
      double[] check =
          reader.require(
              "check", f -> new double[] {f.whole(1), f.whole(2), f.number(3), f.number(4)});
      Bounds range =
          reader.require(
              "range",
              f -> Bounds.around(List.of(f.numbers(1, objectives), f.numbers(2, objectives))));
      BezierSimplex designs = simplex("designs", problem.dimension(), objectives, reader);
      BezierSimplex values = simplex("values", objectives, objectives, reader);
      int count = reader.require("solutions", f -> f.positive(1));
      List<TrialRecord> solutions =
          several(count, "evaluation", f -> Records.evaluation(f, problem), reader);
      ModelFit fit = new ModelFit(problem, solutions, designs, range, values);
      return new ModelFile(fit, (int) check[0], (int) check[1], check[2], check[3]);
    }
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
