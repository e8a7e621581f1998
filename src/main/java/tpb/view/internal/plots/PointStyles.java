package tpb.view.internal.plots;

import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Style;
import tpb.view.internal.drawing.Symbol;

/** How each kind of point looks, which is the same in all pictures. */
final class PointStyles {
  static final Style FRONT = Style.points(Palette.BLUE, Symbol.DISC);
  static final Style OTHER = Style.points(Palette.GREY, Symbol.DOT);
  static final Style INFEASIBLE =
      Style.points(Palette.faint(Palette.PURPLE, 0.6), Symbol.SMALL_RING);
  static final Style PARTIAL = Style.points(Palette.GREY, Symbol.RING);
  static final Style CHEAP = Style.points(Palette.faint(Palette.ORANGE, 0.7), Symbol.WEDGE);
  static final Style FAILED = Style.points(Palette.VERMILION, Symbol.CROSS);
  static final Style CHOSEN = Style.points(Palette.BLACK, Symbol.SQUARE);
  static final Style INTERVAL = Style.line(Palette.faint(Palette.BLUE, 0.45), 1.2);

  private PointStyles() {}
}
