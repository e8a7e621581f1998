package tpb.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import tpb.common.internal.Text;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;

/**
 * Tells the user of measurements that look wrong: wild values, replicates that conflict, and
 * earlier data that belong to another problem.
 */
public final class DataWarnings {
  /** Replicates that differ by less than this share of the output's range differ by rounding. */
  private static final double ROUNDING = 1e-6;

  private static final int MOST_NAMED = 5;

  /** Earlier rows are put to a model if there are enough for one, and at most so many of them. */
  private static final int LEAST_EARLIER = 6;

  private static final int MOST_EARLIER = 80;

  /** It is checked on the study's first rows, of which it needs at least two. */
  private static final int MOST_CHECKED = 20;

  /**
   * Most of them must miss its prediction by so many of its deviations, by as many of its usual
   * errors on the earlier rows, and by this share of their range.
   */
  private static final double CONTRADICTION = 5;

  private static final double LEAST_MISS = 0.02;

  private final TrainingTable data;
  private final IntFunction<String> rowNames;
  private final List<String> warnings = new ArrayList<>();

  private DataWarnings(TrainingTable data, IntFunction<String> rowNames) {
    this.data = data;
    this.rowNames = rowNames;
  }

  /** Returns the warnings as sentences, given a name for each row such as "evaluation 3". */
  public static List<String> of(TrainingTable data, IntFunction<String> rowNames) {
    DataWarnings found = new DataWarnings(data, rowNames);
    for (int k = 0; k < data.outputs().size(); k++) {
      int output = k;
      double[] values =
          IntStream.range(0, data.size()).mapToDouble(row -> data.value(row, output)).toArray();
      DoubleSummaryStatistics usual =
          data.rows(row -> data.isUsable(row, output)).stream()
              .mapToDouble(row -> values[row])
              .summaryStatistics();
      found.addWild(k, usual);
      if (!data.outputs().get(k).noisy() && !data.problem().formulas().isComputed(k)) {
        found.addConflict(k, values, usual.getMax() - usual.getMin());
        found.addUndeclaredNoise(k);
      }
    }
    data.needed().stream()
        .map(found::contradiction)
        .flatMap(Optional::stream)
        .limit(1)
        .forEach(found.warnings::add);
    data.rows(row -> !data.isUsable(row, data.failureColumn()) && data.isOwn(row)).stream()
        .limit(MOST_NAMED)
        .map(rowNames::apply)
        .map(
            "The models ignore %s, because its settings lie very far outside the bounds."
                ::formatted)
        .forEach(found.warnings::add);
    return List.copyOf(found.warnings);
  }

  private void addWild(int output, DoubleSummaryStatistics usual) {
    WildValues wild = data.wild(output);
    String name = data.outputs().get(output).name();
    String others = Text.number(usual.getMin(), 3) + " to " + Text.number(usual.getMax(), 3);
    wild.mistakes().stream()
        .limit(MOST_NAMED)
        .forEach(
            row ->
                warnings.add(
                    ("The value %s of '%s' in %s is far from all the others (%s). It stays on record,"
                            + " but the models and choices ignore it. Correct it if it is a mistake, and else evaluate that design again.")
                        .formatted(text(row, output), name, rowNames.apply(row), others)));
    if (!wild.penalties().isEmpty()) {
      int first = wild.penalties().first();
      List<String> rest =
          wild.penalties().stream().skip(1).limit(MOST_NAMED).map(rowNames::apply).toList();
      warnings.add(
          ("%s of '%s' lie far beyond all the others (%s): %s in %s, and those in %s%s. They stay on"
                  + " record and count as penalties, so no design near them is chosen.")
              .formatted(
                  Text.count(wild.penalties().size(), "value"),
                  name,
                  others,
                  text(first, output),
                  rowNames.apply(first),
                  String.join(", ", rest.stream().map(DataWarnings::withoutDesign).toList()),
                  rest.size() + 1 < wild.penalties().size() ? " and more" : ""));
    }
  }

  private void addConflict(int output, double[] values, double range) {
    Comparator<Integer> byValue = Comparator.comparingDouble(row -> values[row]);
    List<int[]> conflicts =
        data.replicates().stream()
            .filter(rows -> rows.size() > 1)
            .map(
                rows ->
                    rows.stream()
                        .filter(
                            row -> !data.wild(output).contains(row) && !Double.isNaN(values[row]))
                        .sorted(byValue)
                        .toList())
            .filter(rows -> rows.size() > 1)
            .map(rows -> new int[] {rows.get(0), rows.get(rows.size() - 1)})
            .filter(ends -> values[ends[1]] - values[ends[0]] > ROUNDING * range)
            .sorted(Comparator.comparingDouble(ends -> values[ends[0]] - values[ends[1]]))
            .toList();
    if (conflicts.isEmpty()) {
      return;
    }
    int[] rows = Arrays.stream(conflicts.get(0)).sorted().toArray();
    String name = data.outputs().get(output).name();
    warnings.add(
        ("The replicates of %s disagree in '%s': %s gave %s, and %s gave %s. If its measurements"
                + " scatter, declare it noisy: noise = true in the problem file, or noisy(\"%s\") in Java.")
            .formatted(
                Text.count(conflicts.size(), "design"),
                name,
                rowNames.apply(rows[0]),
                text(rows[0], output),
                withoutDesign(rowNames.apply(rows[1])),
                text(rows[1], output),
                name));
  }

  private void addUndeclaredNoise(int output) {
    String name = data.outputs().get(output).name();
    if (!data.rows(row -> data.trial(row).error(output) > 0).isEmpty()) {
      warnings.add(
          ("Some values of '%s' have a standard error. The models use it, but the front and the choices"
                  + " take measured values for exact until you declare the output noisy: noise = true in the"
                  + " problem file, or noisy(\"%s\") in Java.")
              .formatted(name, name));
    }
  }

  private Optional<String> contradiction(int output) {
    List<Integer> earlier =
        data.rows(row -> data.isUsable(row, output) && data.trial(row).number() == 0);
    List<Integer> own =
        data.rows(row -> data.isUsable(row, output) && data.trial(row).number() > 0).stream()
            .limit(MOST_CHECKED)
            .toList();
    if (earlier.size() < Math.max(LEAST_EARLIER, data.space().dimension() + 2) || own.size() < 2) {
      return Optional.empty();
    }
    // A transform would rule out values beyond the earlier ones, which a search is there to find.
    Options options = new Options(Transform.NONE, true, true, data.outputs().get(output).noisy());
    OutputModel model =
        Fitting.fit(
            new OutputModel(data, output, ModelForm.PLAIN, options, 0),
            TrainingRows.evenly(earlier, MOST_EARLIER));
    DoubleSummaryStatistics values =
        earlier.stream().mapToDouble(model::valueOf).summaryStatistics();
    double usualMiss =
        StatUtils.percentile(
            IntStream.range(0, model.rows().size())
                .mapToDouble(i -> Math.abs(model.measured(i) - model.leftOut(i).applyAsDouble(0)))
                .toArray(),
            75);
    double least =
        Math.max(CONTRADICTION * usualMiss, LEAST_MISS * (values.getMax() - values.getMin()));
    List<Integer> missed =
        own.stream()
            .filter(
                row -> {
                  Estimate expected =
                      Estimate.of(model.quantiles(data.design(row)))
                          .widened(model.noiseAt(data.design(row)));
                  double value = model.valueOf(row);
                  return (value < expected.quantile(-CONTRADICTION)
                          || value > expected.quantile(CONTRADICTION))
                      && Math.abs(value - expected.value()) > least;
                })
            .toList();
    return missed.stream()
        .filter(row -> missed.size() >= 2 && 2 * missed.size() > own.size())
        .findFirst()
        .map(
            row ->
                ("The earlier data contradict this study in '%s': they predict %s for %s,"
                        + " which gave %s. If they come from a similar problem and not from this one,"
                        + " begin a study that takes them with --related instead of --start-from,"
                        + " or with withRelated in Java.")
                    .formatted(
                        data.outputs().get(output).name(),
                        Text.number(model.valueAt(data.design(row)), 3),
                        rowNames.apply(row),
                        text(row, output)));
  }

  private String text(int row, int output) {
    return Text.number(data.value(row, output));
  }

  private static String withoutDesign(String rowName) {
    return rowName.substring(0, rowName.indexOf(" ("));
  }
}
