package tpb.quality;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.quality.ChoiceAudit.Answer;

/** Counts the chosen designs that fail, on problems whose best designs border on failures. */
@Command(name = "bin/benchmark Borders", showDefaultValues = true)
public final class Borders implements Callable<Integer> {
  private static final int LEAST_BUDGET = 40;
  private static final int EVALUATIONS_PER_VARIABLE = 10;
  private static final int REFINEMENTS = 6;

  /** The figures of the table. Each is a mean over the runs or over their answers. */
  private enum Column {
    /** The share of the best known front's hypervolume that the search found. */
    VOLUME,
    /** The share of the search's evaluations that failed. */
    SEARCH_FAILS,
    /** The share of the answers for weights and requirements that fail. */
    CHOICE_FAILS,
    KNEE_FAILS,
    REFINE_FAILS,
    /** The share of all three kinds of answers that fail. */
    ALL_FAIL,
    /** The share of the answers that had not been evaluated. */
    PREDICTED,
    /** What an answer to a requirement gives up against the best design that runs. */
    SHORTFALL,
    /** The same for the best evaluated design: what mere caution would give up. */
    IF_CAUTIOUS,
    /** How far the knee lies behind the best known front. */
    KNEE_BEHIND,
    REFINE_BEHIND,
    /** The share of the refinement's evaluations for which the model proposed a design. */
    REFINE_USED
  }

  @Mixin private BedOptions options = new BedOptions(5);
  @Mixin private KeptRuns runs = new KeptRuns();

  private final Means<Column> table = new Means<>(Column.class);

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Borders()).execute(args));
  }

  @Override
  public Integer call() {
    table.printHeader();
    for (Problem problem :
        options.select(FailingProblems.forTuning(), FailingProblems.heldOut(), Problem::name)) {
      BestKnownFront best = new BestKnownFront(problem);
      int budget = Math.max(LEAST_BUDGET, EVALUATIONS_PER_VARIABLE * problem.dimension());
      for (int seed : options.seeds()) {
        Result result = runs.run(problem.name(), problem, budget, seed);
        List<double[]> designs = result.evaluations().stream().map(Evaluation::x).toList();
        table.add(Column.VOLUME, best.share().applyAsDouble(designs));
        result.evaluations().forEach(made -> table.count(Column.SEARCH_FAILS, !made.succeeded()));
        if (result.hasModel()) {
          judgeChoices(problem, best, result);
          judgeRefinement(best, result);
        }
      }
      table.printRow(problem.name());
    }
    table.printTotal();
    return 0;
  }

  private void judgeChoices(Problem truth, BestKnownFront best, Result result) {
    for (Answer answer : ChoiceAudit.ask(result)) {
      if (answer.design() == null) {
        continue;
      }
      Evaluation real = truth.evaluate(answer.design().x());
      table.count(Column.PREDICTED, !answer.design().evaluated());
      table.count(answer.isKnee() ? Column.KNEE_FAILS : Column.CHOICE_FAILS, !real.succeeded());
      table.count(Column.ALL_FAIL, !real.succeeded());
      if (real.succeeded() && answer.isKnee()) {
        table.add(Column.KNEE_BEHIND, best.distance(real));
      } else if (real.succeeded()) {
        answer
            .requirements()
            .forEach(
                (name, value) -> {
                  table.add(Column.SHORTFALL, best.shortfall(real, name, value));
                  ChoiceAudit.rivals(result, answer.requirements()).stream()
                      .mapToDouble(rival -> best.shortfall(rival, name, value))
                      .min()
                      .ifPresent(least -> table.add(Column.IF_CAUTIOUS, least));
                });
      }
    }
  }

  /** Refines the middle half of the front, where the knee is. */
  private void judgeRefinement(BestKnownFront best, Result result) {
    String name = result.problem().objectives().get(0).name();
    double from = ChoiceAudit.quantile(result, name, 0.25);
    double to = ChoiceAudit.quantile(result, name, 0.75);
    List<Evaluation> added;
    try {
      List<Evaluation> all = result.refine(name, from, to, REFINEMENTS).evaluations();
      added = all.subList(result.evaluations().size(), all.size());
    } catch (IllegalArgumentException noNewDesign) {
      added = List.of();
    }
    table.add(Column.REFINE_USED, (double) added.size() / REFINEMENTS);
    for (Evaluation made : added) {
      table.count(Column.REFINE_FAILS, !made.succeeded());
      table.count(Column.ALL_FAIL, !made.succeeded());
      if (made.succeeded()) {
        table.add(Column.REFINE_BEHIND, best.distance(made));
      }
    }
  }
}
