package tpb.problems;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Problem;

/**
 * The ready-made test problems, by name.
 *
 * <pre>{@code
 * Problem truss = Problems.named("re21");
 * Problem spheres = Problems.bbobBiobj(1, 5, 1); // function 1, five variables, instance 1
 * }</pre>
 */
public final class Problems {
  private static final Pattern BBOB_BIOBJ =
      Pattern.compile("bbob-biobj:f?(\\d{1,9}):(\\d{1,9}):(\\d{1,9})");

  private Problems() {}

  /**
   * Returns a problem of COCO's bbob-biobj suite.
   *
   * @throws IllegalArgumentException unless the arguments are in the ranges of {@link BbobBiobj#of}
   */
  public static Problem bbobBiobj(int function, int dimension, int instance) {
    return BbobBiobj.of(function, dimension, instance).problem();
  }

  /**
   * Returns a problem as the command line names it: the {@link TestProblem#id() id} of a test
   * problem, such as "re21", that of a {@link ConstrainedProblem}, such as "wb", or
   * "bbob-biobj:FUNCTION:DIMENSION:INSTANCE".
   *
   * @throws IllegalArgumentException if there is no such problem
   */
  public static Problem named(String name) {
    Map<String, Supplier<Problem>> byId = new LinkedHashMap<>();
    Stream.of(TestProblem.values()).forEach(known -> byId.put(known.id(), known::problem));
    Stream.of(ConstrainedProblem.values()).forEach(known -> byId.put(known.id(), known::problem));
    Supplier<Problem> found = byId.get(name.strip().toLowerCase(Locale.ROOT));
    if (found != null) {
      return found.get();
    }
    Matcher match = BBOB_BIOBJ.matcher(name.strip());
    if (!match.matches()) {
      throw Text.fault(
          "There is no problem '%s'; write bbob-biobj:FUNCTION:DIMENSION:INSTANCE, or one of %s",
          name, byId.keySet());
    }
    return bbobBiobj(
        Integer.parseInt(match.group(1)),
        Integer.parseInt(match.group(2)),
        Integer.parseInt(match.group(3)));
  }
}
