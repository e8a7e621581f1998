package tpb.model.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The models of one other source, which are fitted to its own rows alone. */
record SourceModels(SourceData data, SearchModels models) {
  /** Fewer rows than this show no shape that could carry over. */
  private static final int LEAST_ROWS = 3;

  /** Returns the untrained models of each of a table's sources. */
  static List<SourceModels> of(TrainingTable table, int maxPending) {
    return table.sources().stream()
        .map(
            data ->
                new SourceModels(
                    data, new SearchModels(data.table(), UnaryOperator.identity(), maxPending)))
        .toList();
  }

  /** Returns false for a cheap level that the true evaluations of the same designs contradict. */
  boolean agreesWith(TrainingTable truth) {
    return !data.isLevel() || Twins.agree(truth, data.table());
  }

  /** Returns whether it has a model of a measured output. */
  boolean has(int output) {
    return models.measured(output).rows().size() >= LEAST_ROWS;
  }

  /** Returns the rising quantiles of an output at a point, in the user's units. */
  DoubleUnaryOperator quantiles(int output, double[] point) {
    return models.measured(output).quantilesAt(data.project(point));
  }
}
