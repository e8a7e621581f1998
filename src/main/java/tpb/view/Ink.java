package tpb.view;

import java.awt.Color;
import tpb.view.internal.drawing.Palette;

/** The chart colours: those of Okabe and Ito, which colour-blind readers can tell apart. */
public enum Ink {
  /** The default of the first series. */
  BLUE(Palette.BLUE),
  /** The default of the second series. */
  VERMILION(Palette.VERMILION),
  /** The default of the third series. */
  GREEN(Palette.GREEN),
  /** The default of the fourth series. */
  PURPLE(Palette.PURPLE),
  /** The default of the fifth series. */
  ORANGE(Palette.ORANGE),
  /** The default of the sixth series. */
  SKY(Palette.SKY),
  /** The default of the seventh series. */
  BLACK(Palette.BLACK),
  /** For points that only give context, such as dominated designs. */
  GREY(Palette.GREY),
  /** For a reference line behind all other series. */
  PALE(Palette.PALE);

  @SuppressWarnings("ImmutableEnumChecker") // A Color never changes, but is not annotated so.
  private final Color color;

  Ink(Color color) {
    this.color = color;
  }

  Color color() {
    return color;
  }
}
