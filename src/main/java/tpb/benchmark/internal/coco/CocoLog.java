package tpb.benchmark.internal.coco;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** COCO's rules for which evaluations a log holds, and how it prints numbers. */
public final class CocoLog {
  /** As in the published data. cocopp needs a multiple of 10. */
  private static final int LEVELS_PER_DECADE = 100;

  private static final double PRECISION = 1e-8;
  private static final MathContext PRINTED = new MathContext(16, RoundingMode.HALF_EVEN);
  private static final Set<Long> TWENTY_PER_DECADE =
      IntStream.rangeClosed(0, 20 * 9)
          .mapToObj(j -> (long) StrictMath.pow(10, j / 20.0))
          .collect(Collectors.toUnmodifiableSet());

  private CocoLog() {}

  /** Returns the hardest logging level that the indicator value has reached. */
  public static double level(double indicator) {
    if (indicator == 0) {
      return 0;
    }
    double steps = LEVELS_PER_DECADE * StrictMath.log10(Math.max(Math.abs(indicator), PRECISION));
    double rounded = indicator > 0 ? Math.ceil(steps) : Math.floor(steps);
    return Math.copySign(StrictMath.pow(10, rounded / LEVELS_PER_DECADE), indicator);
  }

  /** Returns whether a .tdat file has a row for this evaluation. */
  public static boolean isTimeToLog(long evaluation, int dimension) {
    long multiple = evaluation % dimension == 0 ? evaluation / dimension : 0;
    while (multiple > 0 && multiple % 10 == 0) {
      multiple /= 10;
    }
    return multiple == 1
        || multiple == 2
        || multiple == 5
        || TWENTY_PER_DECADE.contains(evaluation);
  }

  /** Formats a number as C's %.15e does. Given a double, Java's formatter would round twice. */
  public static String number(double value) {
    return String.format(Locale.ROOT, "%.15e", new BigDecimal(value, PRINTED));
  }
}
