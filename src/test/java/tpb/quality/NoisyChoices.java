package tpb.quality;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Objective;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.quality.ChoiceAudit.Answer;

/**
 * Checks chosen designs against the truth, where there is noise as well as choices and integers.
 */
@Command(name = "bin/benchmark NoisyChoices", showDefaultValues = true)
public final class NoisyChoices implements Callable<Integer> {
  private static final int PROBES = 30;

  /** The figures of the table. Intervals count only for outputs that are noisy. */
  private enum Column {
    /** The true hypervolume of the reported front, as a share of the best known front's. */
    VOLUME,
    /** The share of the answers' intervals that hold the truth. */
    HOLD,
    /** The same among the answers that had not been evaluated. */
    HOLD_PREDICTED,
    /** The share of the objectives' intervals that are wholly better than the truth. */
    TOO_HOPEFUL,
    /** The share of answers to a requirement that truly meet it and the constraints. */
    MET,
    /** The same among the requirements on a noisy objective. */
    MET_NOISY,
    REFUSED,
    PREDICTED,
    /** What an answer to a requirement gives up against the best design. */
    SHORTFALL,
    /** The width of an answer's interval, as a share of that of one measurement. */
    WIDTH,
    /** The share of intervals that hold at random designs whose labels were never run together. */
    HOLD_UNTRIED
  }

  @Mixin private BedOptions options = new BedOptions(16);
  @Mixin private KeptRuns runs = new KeptRuns();

  private final Means<Column> table = new Means<>(Column.class);

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new NoisyChoices()).execute(args));
  }

  @Override
  public Integer call() {
    table.printHeader();
    for (Task task :
        options.select(NoisyMixedProblems.forTuning(), NoisyMixedProblems.heldOut(), Task::name)) {
      BestKnownFront best = new BestKnownFront(task.problem());
      for (int seed : options.seeds()) {
        Result result = runs.run(task.name(), task.measured(seed), task.budget(), seed);
        List<double[]> front = result.front().stream().map(Evaluation::x).toList();
        table.add(Column.VOLUME, best.share().applyAsDouble(front));
        if (result.hasModel()) {
          ChoiceAudit.ask(result).forEach(answer -> judge(task, best, answer));
          probeUntriedLabels(task, result);
        }
      }
      table.printRow(task.name());
    }
    table.printTotal();
    return 0;
  }

  private void judge(Task task, BestKnownFront best, Answer answer) {
    Design design = answer.design();
    if (!answer.requirements().isEmpty()) {
      table.count(Column.REFUSED, design == null);
    }
    if (design == null) {
      return;
    }
    Evaluation real = task.problem().evaluate(design.x());
    table.count(Column.PREDICTED, !design.evaluated());
    task.noisyOutputs()
        .forEach(
            (name, noise) -> {
              table.count(Column.HOLD, holds(design, real, name));
              table.add(Column.WIDTH, (design.high(name) - design.low(name)) / (2 * 1.96 * noise));
              if (!design.evaluated()) {
                table.count(Column.HOLD_PREDICTED, holds(design, real, name));
              }
            });
    for (Objective objective : task.problem().objectives()) {
      String name = objective.name();
      boolean noisy = task.noisyOutputs().containsKey(name);
      if (noisy) {
        double worst = objective.maximized() ? design.low(name) : design.high(name);
        table.count(Column.TOO_HOPEFUL, ChoiceAudit.excess(objective, real, worst) > 0);
      }
      Double wanted = answer.requirements().get(name);
      if (wanted != null) {
        boolean met = real.feasible() && ChoiceAudit.excess(objective, real, wanted) <= 0;
        table.count(Column.MET, met);
        if (noisy) {
          table.count(Column.MET_NOISY, met);
        }
        table.add(Column.SHORTFALL, Math.max(0, best.shortfall(real, name, wanted)));
      }
    }
  }

  private void probeUntriedLabels(Task task, Result result) {
    Problem truth = task.problem();
    Set<List<Double>> tried =
        result.evaluations().stream()
            .map(one -> labels(truth, one.x()))
            .collect(Collectors.toSet());
    var random = new SplittableRandom(result.seed());
    Stream.generate(() -> Rounding.design(truth, random.doubles(truth.dimension()).toArray()))
        .limit(PROBES)
        .filter(x -> !tried.contains(labels(truth, x)))
        .map(result::predict)
        .forEach(
            design -> {
              for (String name : task.noisyOutputs().keySet()) {
                table.count(Column.HOLD_UNTRIED, holds(design, truth.evaluate(design.x()), name));
              }
            });
  }

  private static List<Double> labels(Problem problem, double[] x) {
    return IntStream.range(0, x.length)
        .filter(j -> problem.variables().get(j).kind() == Variable.Kind.CHOICE)
        .mapToObj(j -> x[j])
        .toList();
  }

  private static boolean holds(Design design, Evaluation real, String name) {
    return design.low(name) <= real.get(name) && real.get(name) <= design.high(name);
  }
}
