package tpb.view;

import java.awt.Color;
import java.util.List;

/** The chart colours: those of Okabe and Ito, which colour-blind readers can tell apart. */
public enum Ink {
  BLUE(0x0072B2),
  VERMILION(0xD55E00),
  GREEN(0x009E73),
  PURPLE(0xCC79A7),
  ORANGE(0xE69F00),
  SKY(0x56B4E9),
  BLACK(0x000000),
  /** For what is only context. */
  GREY(0x8C8C8C),
  /** For a reference behind everything else. */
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
