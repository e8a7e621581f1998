package tpb.space.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A formula in the language of the rules. Its argument holds a design, followed by one value for
 * each further name that the formula was allowed to read.
 *
 * @param reads the positions in the argument that it names
 */
public record Arithmetic(ToDoubleFunction<double[]> function, List<Integer> reads) {
  /**
   * Reads the formula of an output.
   *
   * @throws IllegalArgumentException if it is malformed or names something unknown
   */
  public static Arithmetic parse(
      String output, String text, List<Domain> variables, List<String> furtherNames) {
    List<Domain> all = new ArrayList<>(variables);
    furtherNames.forEach(name -> all.add(Domains.real(name, 0, 1, false)));
    return new RuleParser(text, all, false).formula(output);
  }
}
