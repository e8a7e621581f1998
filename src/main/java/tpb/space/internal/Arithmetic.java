package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tpb.common.internal.Text;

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
    String subject = "The formula %s of '%s'".formatted(Text.quote(text), output);
    RuleParser parser = new RuleParser(subject, text, all, false);
    Expression formula = parser.formula();
    Applicability applicability = new Applicability(variables);
    return new Arithmetic(
        values -> formula.apply(applicability.blank(values)).value(),
        Arrays.stream(parser.mentionedSince(0)).boxed().toList());
  }
}
