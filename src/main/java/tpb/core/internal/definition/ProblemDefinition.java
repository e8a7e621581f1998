package tpb.core.internal.definition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tpb.core.internal.space.Domain;
import tpb.core.internal.space.SearchSpace;

/** A problem without its function. Immutable; a {@link DefinitionBuilder} makes and checks it. */
public record ProblemDefinition(String name, SearchSpace space, List<Output> objectives) {
  /** Returns the number of variables, fixed ones included. */
  public int dimension() {
    return space.domains().size();
  }

  /** Returns the names of the objectives. */
  public List<String> objectiveNames() {
    return objectives.stream().map(Output::name).toList();
  }

  /** Returns the names of the variables, and then those of the objectives. */
  public List<String> names() {
    return Stream.concat(space.domains().stream().map(Domain::name), objectiveNames().stream())
        .toList();
  }

  /** Looks a name up among a design's variables and its values. */
  public double lookUp(String wanted, double[] x, double[] values) {
    int index = names().indexOf(wanted);
    if (index < 0) {
      throw new IllegalArgumentException(
          "There is no variable or objective '%s'; the names are %s".formatted(wanted, names()));
    }
    return index < x.length ? x[index] : values[index - x.length];
  }

  /** Turns the user's signs into those of a minimisation, or back. */
  public double[] flipMaximized(double[] values) {
    double[] flipped = new double[objectives.size()];
    // Adding 0 turns -0.0 into 0.0, which comparators would tell apart.
    Arrays.setAll(flipped, m -> (objectives.get(m).maximized() ? -values[m] : values[m]) + 0.0);
    return flipped;
  }

  /** Returns the message for an answer of the wrong length. */
  public String wrongCount(double[] values) {
    return "Expected %s objective values, for %s, but got %s"
        .formatted(objectives.size(), objectiveNames(), values.length);
  }
}
