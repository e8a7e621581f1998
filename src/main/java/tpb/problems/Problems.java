package tpb.problems;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tpb.core.Problem;

/** The ready-made problems. */
public final class Problems {
  private static final Pattern BBOB_BIOBJ =
      Pattern.compile("bbob-biobj:f?(\\d{1,9}):(\\d{1,9}):(\\d{1,9})");

  private Problems() {}

  /** Returns a problem of COCO's bbob-biobj suite; see {@link BbobBiobj#of}. */
  public static Problem bbobBiobj(int function, int dimension, int instance) {
    return BbobBiobj.of(function, dimension, instance).problem();
  }

  /** Returns a problem as the command line names it, such as "bbob-biobj:1:2:1" or "re21". */
  public static Problem named(String name) {
    for (TestProblem candidate : TestProblem.values()) {
      if (candidate.id().equalsIgnoreCase(name.strip())) {
        return candidate.problem();
      }
    }
    Matcher match = BBOB_BIOBJ.matcher(name.strip());
    if (!match.matches()) {
      throw new IllegalArgumentException(
          "There is no problem '%s'; write bbob-biobj:FUNCTION:DIMENSION:INSTANCE, or one of %s"
              .formatted(name, Stream.of(TestProblem.values()).map(TestProblem::id).toList()));
    }
    return bbobBiobj(
        Integer.parseInt(match.group(1)),
        Integer.parseInt(match.group(2)),
        Integer.parseInt(match.group(3)));
  }
}
