package tpb.model.internal;

import java.util.List;

/**
 * The schedules of fitting an {@link OutputModel}: quick at each step of a search, and thorough for
 * a choice.
 */
final class Fitting {
  /**
   * A thorough fit makes most refits on at most this many rows, because they are far cheaper so.
   */
  private static final int SAMPLE_SIZE = 150;

  /** The hyperparameters have about settled after so many refits. */
  private static final int REFITS_ON_SAMPLE = 10;

  private static final int REFITS_ON_ALL = 2;

  private Fitting() {}

  /** Fits a model without logarithms thoroughly to at least one usable row. */
  static OutputModel fit(TrainingTable table, int column, List<Integer> rows) {
    return fit(
        new OutputModel(
            table, column, ModelForm.PLAIN, ModelTrainer.usualOptions(table, column), 0),
        rows);
  }

  /** Fits a model thoroughly, and returns it. */
  static OutputModel fit(OutputModel model, List<Integer> usable) {
    if (usable.isEmpty()) {
      model.refit(usable);
      return model;
    }
    // Hyperparameters that more rows have taught would only be spoiled by a sample.
    int onSample = model.rows().size() > SAMPLE_SIZE ? 0 : REFITS_ON_SAMPLE;
    for (int i = 0; i < onSample + REFITS_ON_ALL; i++) {
      model.refit(i < onSample ? TrainingRows.evenly(usable, SAMPLE_SIZE) : usable);
    }
    return model;
  }

  /** Makes a few refits of a new model, and returns its log likelihood. */
  static double sketch(OutputModel model, List<Integer> usable, int refits) {
    for (int i = 0; i < refits; i++) {
      model.refit(usable);
    }
    return model.logLikelihood();
  }

  /** Takes in new rows quickly. It fits thoroughly if they come in bulk, or old ones have gone. */
  static void train(OutputModel model, List<Integer> usable) {
    int known = model.rows().size();
    if (model.canExtendTo(usable)
        && usable.size() - known <= Math.max(2 * model.dimension() + 1, known / 2)) {
      model.extend(usable);
    } else {
      fit(model, usable);
    }
  }
}
