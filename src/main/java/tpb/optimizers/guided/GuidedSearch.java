package tpb.optimizers.guided;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import tpb.core.Evaluator;
import tpb.model.internal.ScaledSpace;
import tpb.model.internal.SearchModels;
import tpb.model.internal.TrainingTable;
import tpb.surrogate.internal.GaussianProcess.Options;
import tpb.surrogate.internal.GaussianProcess.Transform;

/** One run of TPB-GP: an initial design, and then one {@link SearchStep} at a time. */
final class GuidedSearch {
  /** The first number of a checkpoint. It must change whenever the layout of the rest does. */
  private static final int STATE_VERSION = 3;

  private final Evaluator evaluator;
  private final Predicate<Part> parts;
  private final RandomGenerator random;
  private final KnownPoints truth;
  private final CheapLevels levels;
  private final TrainingTable table;
  private final ScaledSpace space;

  private final InitialDesign initial;

  private SearchModels models;

  /** The points of the level at which the present step is taken. */
  private KnownPoints data;

  /**
   * The number of submitted points at which the cycle of steps begins; 0 until the truth has had
   * its initial design.
   */
  private int firstTurn;

  GuidedSearch(Evaluator evaluator, Predicate<Part> parts) {
    this.evaluator = evaluator;
    this.parts = parts;
    random = evaluator.random();
    truth = new KnownPoints(evaluator);
    data = truth;
    levels = new CheapLevels(evaluator, truth);
    table = data.table();
    space = data.space();
    initial = new InitialDesign(evaluator, space);
    models = untrainedModels();
  }

  void run() {
    if (evaluator.ledger().batchSize() > 0) {
      runInBatches();
      return;
    }
    evaluator.restored().ifPresentOrElse(this::restore, this::begin);
    while (evaluator.remaining() > 0) {
      evaluator.checkpoint(this::save);
      double before = evaluator.ledger().unspent();
      data = truth;
      Optional<double[]> check = WildValueCheck.next(data);
      check.ifPresent(point -> evaluator.beginPhase("check"));
      check.or(this::nextPoint).ifPresent(point -> data.submit(point));
      if (evaluator.ledger().unspent() == before && !explore()) {
        return;
      }
    }
    // If the budget is raised later, the search goes on from here with the models that it has.
    evaluator.checkpoint(this::save);
  }

  /** A batch with shared variables ends before the next is planned. The first points are spread. */
  private void runInBatches() {
    evaluator.restored().ifPresent(this::restore);
    Supplier<Optional<double[]>> next =
        () -> {
          boolean predicts = models.update(levels::pending);
          boolean begun = data.all().size() > space.dimension() || models.isInformed();
          return propose(predicts && begun)
              .or(() -> SpreadDesign.next(data.space(), data.taken(), random));
        };
    do {
      evaluator.checkpoint(this::save);
    } while (evaluator.remaining() > 0
        && new SharedBatch(evaluator, data, next, point -> step().gain(point)).evaluate());
  }

  /** Other sources take the place of the initial design, for as long as the models believe them. */
  private void begin() {
    levels
        .first()
        .ifPresent(cheap -> initial.submit(cheap, (int) (evaluator.budget() / cheap.cost()), 0));
    if (table.sources().isEmpty()) {
      submitInitialDesign();
    }
  }

  /** With formulas, a few points already show the ends of the front, so those come next. */
  private void submitInitialDesign() {
    int delay = table.hasDerivedObjective() ? 0 : SearchStep.FRONT_STEPS_PER_CYCLE;
    firstTurn = initial.submit(truth, evaluator.budget(), delay);
  }

  /** Decides on the level of the next point, and then on the point. It may submit points itself. */
  private Optional<double[]> nextPoint() {
    boolean predicts = models.update(levels::pending);
    if (levels.check(models)) {
      return Optional.empty();
    }
    data = levels.next(models);
    if (!data.isCheap() && firstTurn == 0 && !models.isInformed()) {
      double before = evaluator.ledger().unspent();
      submitInitialDesign();
      if (evaluator.ledger().unspent() < before) {
        return Optional.empty();
      }
    }
    Optional<double[]> point = propose(predicts);
    if (point.filter(found -> levels.hasLittleToLearn(data, found)).isPresent()) {
      data = truth;
      return propose(predicts);
    }
    return point;
  }

  private Optional<double[]> propose(boolean predicts) {
    return predicts ? step().propose() : Optional.empty();
  }

  private SearchStep step() {
    return new SearchStep(evaluator, parts, truth, data, models, initial.roomy, firstTurn);
  }

  private SearchModels untrainedModels() {
    return new SearchModels(
        table,
        usual ->
            new Options(
                parts.test(Part.WARP) ? usual.transform() : Transform.NONE,
                parts.test(Part.METRIC),
                parts.test(Part.QUADRATIC),
                usual.noisy()),
        evaluator.parallel());
  }

  /** Submits a point without the models' help, and returns false if no new design is left. */
  private boolean explore() {
    evaluator.beginPhase("explore");
    Optional<double[]> point = SpreadDesign.next(space, data.taken(), random);
    point.ifPresent(data::submit);
    if (point.isEmpty() && data.isCheap()) {
      data = truth;
      return explore();
    }
    return point.isPresent();
  }

  /** Returns what the search needs, besides the history and the generator, to go on from here. */
  private byte[] save() {
    DoubleStream.Builder state = DoubleStream.builder().add(STATE_VERSION).add(firstTurn);
    models.save(state);
    double[] numbers = state.build().toArray();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    bytes.asDoubleBuffer().put(numbers);
    return bytes.array();
  }

  /**
   * A state of another version or of other data is passed over, and new models then learn from the
   * history.
   */
  private void restore(byte[] state) {
    DoubleSupplier in = ByteBuffer.wrap(state).asDoubleBuffer()::get;
    if (in.getAsDouble() == STATE_VERSION) {
      firstTurn = (int) in.getAsDouble();
      try {
        models.restore(in);
      } catch (IllegalArgumentException ofOtherData) {
        models = untrainedModels();
      }
    }
  }
}
