package tpb;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Compares a result that the manual states after "// =>" with what the code gave. A number must
 * agree to the digits shown, three dots stand for any text, and white space does not count.
 */
final class StatedResult {
  private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?";
  private static final Pattern TOKEN = Pattern.compile("\\.\\.\\.|" + NUMBER + "|\\p{L}+|\\S");

  private StatedResult() {}

  static boolean occursIn(String stated, String actual) {
    List<String> given = tokens(actual);
    int next = 0;
    for (String piece : stated.split("\\.\\.\\.", -1)) {
      List<String> wanted = tokens(piece);
      while (next + wanted.size() <= given.size() && !startsAt(next, wanted, given)) {
        next++;
      }
      next += wanted.size();
    }
    return next <= given.size();
  }

  private static boolean startsAt(int start, List<String> wanted, List<String> given) {
    return IntStream.range(0, wanted.size())
        .allMatch(i -> agrees(wanted.get(i), given.get(start + i)));
  }

  private static boolean agrees(String wanted, String given) {
    if (!wanted.matches(NUMBER) || !given.matches(NUMBER)) {
      return wanted.equals(given);
    }
    BigDecimal stated = new BigDecimal(wanted);
    return new BigDecimal(given).setScale(stated.scale(), RoundingMode.HALF_UP).compareTo(stated)
        == 0;
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }
}
