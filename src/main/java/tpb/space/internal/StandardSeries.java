package tpb.space.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tpb.common.internal.Text;

/** The preferred numbers: the E series of IEC 60063, and Renard's series of ISO 3. */
final class StandardSeries {
  private static final List<String> NAMES =
      List.of("E3", "E6", "E12", "E24", "E48", "E96", "E192", "R5", "R10", "R20", "R40", "R80");

  /** One decade, in hundredths. A coarser series takes every second value of the next finer one. */
  private static final String E24 =
      "100 110 120 130 150 160 180 200 220 240 270 300 330 360 390 430 470 510 560 620 680 750 820"
          + " 910";

  private static final String R80 =
      "100 103 106 109 112 115 118 122 125 128 132 136 140 145 150 155 160 165 170 175 180 185 190"
          + " 195 200 206 212 218 224 230 236 243 250 258 265 272 280 290 300 307 315 325 335 345"
          + " 355 365 375 387 400 412 425 437 450 462 475 487 500 515 530 545 560 580 600 615 630"
          + " 650 670 690 710 730 750 775 800 825 850 875 900 925 950 975";

  private StandardSeries() {}

  /** Returns the values of a series between two positive bounds, both included. */
  static double[] values(String variable, String series, double lower, double upper) {
    String name = series.strip().toUpperCase(Locale.ROOT);
    if (!NAMES.contains(name)) {
      throw Text.fault(
          "The series %s of '%s' is unknown; there are %s", Text.quote(series), variable, NAMES);
    }
    int count = Integer.parseInt(name.substring(1));
    int[] finest = name.startsWith("R") ? parse(R80) : count <= 24 ? parse(E24) : e192();
    int first = (int) Math.floor(StrictMath.log10(lower)) - 1;
    int decades = (int) Math.ceil(StrictMath.log10(upper)) + 1 - first;
    return IntStream.range(0, decades * count)
        .mapToObj(
            i ->
                BigDecimal.valueOf(
                    finest[i % count * (finest.length / count)], 2 - first - i / count))
        .mapToDouble(BigDecimal::doubleValue)
        .filter(value -> value >= lower && value <= upper)
        .toArray();
  }

  private static int[] parse(String decade) {
    return Arrays.stream(decade.split(" ")).mapToInt(Integer::parseInt).toArray();
  }

  /** These are the powers of ten, rounded to three digits, but the standard has 920 for 919. */
  private static int[] e192() {
    return IntStream.range(0, 192)
        .map(i -> (int) Math.rint(100 * StrictMath.pow(10, i / 192.0)))
        .map(value -> value == 919 ? 920 : value)
        .toArray();
  }
}
