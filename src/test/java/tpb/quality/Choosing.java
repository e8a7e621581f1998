package tpb.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.problems.ConstrainedProblem;
import tpb.problems.Problems;
import tpb.problems.TestProblem;
import tpb.support.UntidyProblems;

/** Checks chosen designs against the true function; see {@link ChoiceAudit}. */
@Command(name = "bin/benchmark Choosing", showDefaultValues = true)
public final class Choosing implements Callable<Integer> {
  private static final int BUDGET = 40;
  private static final int EVALUATIONS_PER_VARIABLE = 10;

  @Option(names = "--seeds", split = ",", description = "The settings were tuned on 1 and 2")
  private List<Integer> seeds = List.of(11, 12, 13);

  @Option(names = "--held-out", description = "Uses the problems on which nothing was tuned")
  private boolean heldOut;

  @Option(names = "--problems", split = ",", description = "Only these")
  private List<String> only = List.of();

  @Mixin private KeptRuns runs = new KeptRuns();

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Choosing()).execute(args));
  }

  @Override
  public Integer call() {
    System.out.println(ChoiceAudit.HEADER);
    ChoiceAudit all = new ChoiceAudit();
    for (Problem problem : heldOut ? heldOut() : forTuning()) {
      if (only.isEmpty() || only.contains(problem.name())) {
        ChoiceAudit audit = new ChoiceAudit();
        seeds.stream()
            .map(seed -> run(problem, seed))
            .filter(Result::hasModel)
            .forEach(result -> audit.add(problem, result));
        System.out.println(audit.row(problem.name()));
        all.include(audit);
      }
    }
    System.out.println(all.row("all"));
    return 0;
  }

  private Result run(Problem problem, int seed) {
    int budget = Math.max(BUDGET, EVALUATIONS_PER_VARIABLE * problem.dimension());
    return runs.run(problem.name(), problem, budget, seed);
  }

  static List<Problem> forTuning() {
    List<Problem> problems = new ArrayList<>();
    Stream.of(
            TestProblem.RE21,
            TestProblem.RE24,
            TestProblem.RE34,
            TestProblem.ZDT1,
            TestProblem.ZDT3,
            TestProblem.DTLZ2)
        .forEach(known -> problems.add(known.problem()));
    problems.addAll(
        List.of(
            Problems.bbobBiobj(2, 3, 1),
            Problems.bbobBiobj(5, 2, 1),
            UntidyProblems.boxBeam(),
            UntidyProblems.decades(),
            UntidyProblems.cliff(),
            UntidyProblems.hole(),
            UntidyProblems.manyObjectives(4, 8),
            UntidyProblems.catalogueBeam(),
            UntidyProblems.mixture()));
    Stream.of(ConstrainedProblem.BNH, ConstrainedProblem.TNK, ConstrainedProblem.WB)
        .forEach(known -> problems.add(known.problem()));
    problems.addAll(MixedProblems.forTuning());
    return problems;
  }

  static List<Problem> heldOut() {
    List<Problem> problems = new ArrayList<>();
    Stream.of(TestProblem.RE37, TestProblem.ZDT2, TestProblem.DTLZ7)
        .forEach(known -> problems.add(known.problem()));
    problems.addAll(
        List.of(
            Problems.bbobBiobj(4, 2, 6), Problems.bbobBiobj(11, 3, 6),
            UntidyProblems.manyObjectives(3, 4), UntidyProblems.manyObjectives(5, 6)));
    Stream.of(
            ConstrainedProblem.SRN,
            ConstrainedProblem.TBTD,
            ConstrainedProblem.DBD,
            ConstrainedProblem.OSY,
            ConstrainedProblem.CSI)
        .forEach(known -> problems.add(known.problem()));
    problems.addAll(MixedProblems.heldOut());
    return problems;
  }
}
