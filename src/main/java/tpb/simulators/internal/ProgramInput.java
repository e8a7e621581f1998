package tpb.simulators.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tpb.core.Problem;
import tpb.core.Variable;

/**
 * One evaluation as a program sees it.
 *
 * @param values the variables' names and values, in order
 * @param separator what stands between the values on the line of input
 * @param outputs the names of the objectives and constraints, or none if they are not known
 * @param outputCount how many numbers the answer must have, or null if any number will do
 * @param number the value of TPB_EVALUATION
 */
public record ProgramInput(
    Map<String, String> values,
    String separator,
    List<String> outputs,
    @Nullable Integer outputCount,
    int number) {

  /** Returns the input for a design of a problem. */
  public static ProgramInput of(Problem problem, double[] x, int number) {
    Map<String, String> inputs = new LinkedHashMap<>();
    for (int j = 0; j < x.length; j++) {
      Variable variable = problem.variables().get(j);
      inputs.put(variable.name(), variable.text(x[j]));
    }
    boolean spaceInALabel =
        problem.variables().stream()
            .flatMap(variable -> variable.labels().stream())
            .anyMatch(label -> label.matches("(?U).*\\s.*"));
    List<String> outputs = problem.definition().outputNames();
    return new ProgramInput(inputs, spaceInALabel ? "\t" : " ", outputs, outputs.size(), number);
  }

  /** Returns the input for numbers of no known problem, which are named x1, x2 and so on. */
  public static ProgramInput of(double[] x, @Nullable Integer outputCount) {
    Map<String, String> inputs = new LinkedHashMap<>();
    for (int j = 0; j < x.length; j++) {
      inputs.put("x" + (j + 1), Double.toString(x[j]));
    }
    return new ProgramInput(inputs, " ", List.of(), outputCount, 0);
  }

  String line() {
    return String.join(separator, values.values()) + "\n";
  }
}
