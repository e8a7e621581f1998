package tpb.files.internal;

import java.text.Normalizer;

/** Compares the ways in which people spell a unit. */
public final class Units {
  private Units() {}

  /**
   * Compares units, of which "°C", "degC" and "C" are one, as are "µm" and "um", or "€" and "EUR".
   */
  public static boolean same(String written, String declared) {
    if (written.equals(declared)) {
      return true;
    }
    String a = key(written);
    String b = key(declared);
    // Letter case matters only between milli and mega, and text in capitals does not show it.
    boolean milliForMega =
        a.matches("[mM].+") && !b.startsWith(a.substring(0, 1)) && !a.matches("MM|mpa|MPA|MG|ML");
    return a.equalsIgnoreCase(b) && !milliForMega;
  }

  static boolean isPercent(String unit) {
    return !unit.isEmpty() && key(unit).contains("%");
  }

  /** Returns how many seconds a unit has, or 0 if it is not one of time. */
  static int seconds(String unit) {
    if (!unit.matches("s|(?i)secs?|seconds?|min(ute)?s?|h((ou)?rs?)?|d(ays?)?")) {
      return 0;
    }
    return switch (Character.toLowerCase(unit.charAt(0))) {
      case 's' -> 1;
      case 'm' -> 60;
      case 'h' -> 3600;
      default -> 86_400;
    };
  }

  private static String key(String unit) {
    return Normalizer.normalize(unit.replace('º', '°'), Normalizer.Form.NFKC)
        .replaceAll("[μΜ]", "u")
        .replaceAll("(?i)per ?cent|pct", "%")
        .replaceAll("(?i)deg(rees?)?(?=.)|[°\\uFFFD](?=[CF])|[\\s^·*()\\[\\]]", "")
        .replace("°", "deg")
        .replaceAll("(?i)euros?|€", "EUR")
        .replaceAll("(US)?\\$", "USD")
        .replace("£", "GBP")
        .replace("¥", "JPY");
  }
}
