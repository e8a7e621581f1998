package tpb.view.internal.insight;

import java.util.List;
import java.util.stream.IntStream;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/**
 * The designs that arise from one design when a few variables move and the others are held. Under
 * an equality, as in a mixture, nothing can move alone; the others then follow as little as needed.
 */
public record Section(Problem problem, Design centre) {
  private static final int MAX_CORRECTIONS = 12;

  /** A variable may miss the value that was asked for by this share of its range. */
  private static final double TOLERANCE = 0.004;

  /** Returns whether other variables have to follow the ones that move. */
  public boolean hasEquality() {
    return problem.rules().stream().anyMatch(rule -> rule.contains("=="));
  }

  /** Returns about so many values of a variable, evenly spread; all of them if it has fewer. */
  public double[] values(Quantity variable, int count) {
    Domain domain = variable.declared().domain();
    if (domain.count() > 0 && (domain.count() <= count || !variable.labels().isEmpty())) {
      return IntStream.range(0, domain.count()).mapToDouble(domain::valueAt).toArray();
    }
    return IntStream.range(0, count)
        .mapToDouble(i -> variable.at(i / (count - 1.0)))
        .map(value -> domain.count() > 0 ? domain.valueAt(domain.indexOf(value)) : value)
        .distinct()
        .toArray();
  }

  /** Returns the design with some variables at other values. It may break a rule. */
  public double[] moved(List<Quantity> variables, double... values) {
    double[] wanted = centre.x();
    for (int i = 0; i < values.length; i++) {
      wanted[variables.get(i).index()] = values[i];
    }
    if (!hasEquality() || problem.admits(wanted)) {
      return wanted;
    }
    // The nearest admitted design also moves the given variables, so they are set back each time.
    SearchSpace space = problem.definition().space();
    double[] design = wanted.clone();
    for (int round = 0; round < MAX_CORRECTIONS; round++) {
      double[] repaired = space.decode(space.encode(design));
      if (variables.stream()
          .allMatch(
              v ->
                  Math.abs(v.share(repaired[v.index()]) - v.share(wanted[v.index()]))
                      <= TOLERANCE)) {
        return repaired;
      }
      design = repaired.clone();
      for (Quantity variable : variables) {
        design[variable.index()] = wanted[variable.index()];
      }
    }
    return wanted;
  }

  /** Returns a sentence that says where the other variables are held. */
  public String describe() {
    String design =
        centre instanceof Evaluation e && e.number() > 0
            ? "evaluation " + e.number()
            : "the marked design";
    return "The other variables are held at "
        + design
        + (hasEquality() ? ", and follow where an equality needs it." : ".");
  }
}
