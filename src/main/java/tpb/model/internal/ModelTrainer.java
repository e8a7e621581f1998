package tpb.model.internal;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;

/**
 * Makes and trains a search's model of an output, and decides on its {@link ModelForm}.
 *
 * <p>A black box seldom obeys a power law, so there logarithms get a few trials and must win
 * clearly. A grey box is physics or chemistry, where the right form saves many evaluations. So
 * while it has few rows, all forms are fitted anew at each step and the likeliest is used.
 *
 * @param options filters the usual options of a model
 */
record ModelTrainer(TrainingTable table, UnaryOperator<Options> options, int maxPending) {
  /** Logarithms are tried whenever the rows have doubled, until a trial has had this many. */
  private static final int LAST_TRIAL = 20;

  /** On so few rows luck is large, so logarithms must raise the log likelihood by this much. */
  private static final double PRICE_OF_LOGARITHMS = 6;

  /** Beyond so many rows, a grey box's form has settled, and fitting anew would be slow. */
  private static final int MOST_SKETCHED_ROWS = 40;

  /** More refits than this would fit the hyperparameters to the luck of a few rows. */
  private static final int REFITS_PER_SKETCH = 4;

  /** Returns the options for a thorough fit of a column. */
  static Options usualOptions(TrainingTable table, int column) {
    // The failure column holds only 0 and 1, so no Box-Cox transform is fitted.
    return column == table.failureColumn()
        ? new Options(Transform.NONE, true, true, false)
        : new Options(Transform.TWO_SIDED, true, true, table.outputs().get(column).noisy());
  }

  /** Returns how many rows there must be for the trial after one with so many, or after none. */
  int nextTrial(int rows) {
    if (rows == 0) {
      return 2 * table.space().dimension() + 4;
    }
    return rows >= LAST_TRIAL ? Integer.MAX_VALUE : 2 * rows;
  }

  /**
   * Returns the model that has learned some rows: the given one, or one of another form. In a
   * trial, the form with the most logarithms competes with the plain one.
   */
  OutputModel train(OutputModel old, int output, List<Integer> usable, boolean trial) {
    boolean sketches = table.isGreyBox() && usable.size() <= MOST_SKETCHED_ROWS;
    if (sketches && usable.size() > table.space().dimension() && !usable.equals(old.rows())) {
      return ModelForm.possible(table, output, usable).stream()
          .map(form -> untrained(output, form))
          .map(model -> Map.entry(model, Fitting.sketch(model, usable, REFITS_PER_SKETCH)))
          .reduce((best, other) -> other.getValue() > best.getValue() ? other : best)
          .orElseThrow()
          .getKey();
    }
    boolean impossible =
        old.form().logOutput() && !ModelForm.possible(table, output, usable).contains(old.form());
    OutputModel model = impossible ? untrained(output, ModelForm.PLAIN) : old;
    Fitting.train(model, usable);
    if (!trial || sketches) {
      return model;
    }
    List<ModelForm> forms = ModelForm.possible(table, output, usable);
    boolean plain = model.form().equals(ModelForm.PLAIN);
    OutputModel rival = untrained(output, plain ? forms.get(forms.size() - 1) : ModelForm.PLAIN);
    return ModelForm.best(List.of(model, Fitting.fit(rival, usable)), PRICE_OF_LOGARITHMS);
  }

  /**
   * An objective's small values matter most, so its transform starts by stretching them. That does
   * not hold if some rows lie outside the space, where the smallest values may be out of reach. In
   * a grey box, the logarithm takes that part.
   */
  OutputModel untrained(int column, ModelForm form) {
    Options usual = usualOptions(table, column);
    boolean stretches =
        column < table.objectiveCount()
            && !table.isGreyBox()
            && !form.logOutput()
            && table.rows(row -> table.succeeded(row) && !table.isAdmitted(row)).isEmpty();
    Options own = stretches ? new Options(Transform.ONE_SIDED, true, true, usual.noisy()) : usual;
    return new OutputModel(table, column, form, options.apply(own), maxPending);
  }
}
