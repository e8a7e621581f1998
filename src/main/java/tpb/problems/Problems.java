package tpb.problems;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    for (TestProblem candidate : TestProblem.values()) {
      if (candidate.id().equalsIgnoreCase(name.strip())) {
        return candidate.problem();
      }
    }
    for (ConstrainedProblem candidate : ConstrainedProblem.values()) {
      if (candidate.id().equalsIgnoreCase(name.strip())) {
        return candidate.problem();
      }
    }
    Matcher match = BBOB_BIOBJ.matcher(name.strip());
    if (!match.matches()) {
      throw new IllegalArgumentException(
          "There is no problem '%s'; write bbob-biobj:FUNCTION:DIMENSION:INSTANCE, or one of %s"
              .formatted(
                  name,
                  Stream.concat(
                          Stream.of(TestProblem.values()).map(TestProblem::id),
                          Stream.of(ConstrainedProblem.values()).map(ConstrainedProblem::id))
                      .toList()));
    }
    return bbobBiobj(
        Integer.parseInt(match.group(1)),
        Integer.parseInt(match.group(2)),
        Integer.parseInt(match.group(3)));
  }
}
