package tpb.view;

import java.awt.Color;
import java.util.List;

/** The chart colours: those of Okabe and Ito, which colour-blind readers can tell apart. */
public enum Ink {
  /** The default of the first series. */
  BLUE(0x0072B2),
  /** The default of the second series. */
  VERMILION(0xD55E00),
  /** The default of the third series. */
  GREEN(0x009E73),
  /** The default of the fourth series. */
  PURPLE(0xCC79A7),
  /** The default of the fifth series. */
  ORANGE(0xE69F00),
  /** The default of the sixth series. */
  SKY(0x56B4E9),
  /** The default of the seventh series. */
  BLACK(0x000000),
  /** For points that only give context, such as dominated designs. */
  GREY(0x8C8C8C),
  /** For a reference line behind all other series. */
  PALE(0xCFCFCF);

  private static final List<Ink> CYCLE =
      List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK);

  private final int rgb;

  Ink(int rgb) {
    this.rgb = rgb;
  }

  static Ink ofSeries(int index) {
    return CYCLE.get(index % CYCLE.size());
  }

  Color color() {
    return new Color(rgb);
  }
}
