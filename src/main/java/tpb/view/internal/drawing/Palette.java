package tpb.view.internal.drawing;

import java.awt.Color;
import java.util.List;

/** The colours of Okabe and Ito, which colour-blind readers can tell apart, and some greys. */
public final class Palette {
  /** The front, and the first series. */
  public static final Color BLUE = new Color(0x0072B2);

  /** Failures and limits, and the second series. */
  public static final Color VERMILION = new Color(0xD55E00);

  /** The third series. */
  public static final Color GREEN = new Color(0x009E73);

  /** The fourth series. */
  public static final Color PURPLE = new Color(0xCC79A7);

  /** A model's curve, and the fifth series. */
  public static final Color ORANGE = new Color(0xE69F00);

  /** The sixth series. */
  public static final Color SKY = new Color(0x56B4E9);

  /** The seventh series. */
  public static final Color BLACK = new Color(0x000000);

  /** Points that only give context. */
  public static final Color GREY = new Color(0x8C8C8C);

  /** Lines that only give context. */
  public static final Color PALE = new Color(0xCFCFCF);

  /** Where a run would probably fail. It is paler than the crosses of those that did. */
  public static final Color FAILING = new Color(0xEFA878);

  static final List<Color> SERIES = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK);
  static final Color TEXT = new Color(0x222222);
  static final Color FRAME = new Color(0x666666);
  static final Color GRID = new Color(0xEBEBEB);

  private Palette() {}

  /** Returns a colour with an opacity between 0 and 1. */
  public static Color faint(Color color, double opacity) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
  }

  /** Returns a shade between pale yellow at 0 and deep blue at 1, which also reads in grey. */
  public static Color shade(double share) {
    int[][] stops = {{255, 247, 188}, {161, 218, 180}, {65, 182, 196}, {34, 94, 168}};
    double position = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    int below = Math.min((int) position, stops.length - 2);
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      int from = stops[below][channel];
      rgb = 256 * rgb + (int) (from + (position - below) * (stops[below + 1][channel] - from));
    }
    return new Color(rgb);
  }
}
