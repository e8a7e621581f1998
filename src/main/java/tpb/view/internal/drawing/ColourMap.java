package tpb.view.internal.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import tpb.view.internal.drawing.Scale.Tick;

/** Filled contours over a panel, with a key at its right. */
public final class ColourMap {
  private static final int PIXELS = 420;
  private static final int LEVELS = 8;
  private static final int BAR_WIDTH = 12;
  private static final int GAP = 6;
  private static final int HATCH_PERIOD = 12;

  private final List<Tick> levels;
  private final BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);

  /**
   * Draws the contours. Both functions take fractions of the panel's width and height, measured
   * from its lower left corner.
   *
   * @param range the values that the colours must cover
   * @param violation is positive where the panel is to be greyed and hatched
   */
  public ColourMap(
      DoubleStream range,
      boolean logarithmic,
      DoubleBinaryOperator value,
      DoubleBinaryOperator violation) {
    Scale scale = new Axis("").logarithmic(logarithmic).scale(range);
    levels =
        scale.ticks(LEVELS).stream()
            .filter(tick -> tick.value() > scale.low() && tick.value() < scale.high())
            .toList();
    double[] bounds = levels.stream().mapToDouble(Tick::value).toArray();
    for (int column = 0; column < PIXELS; column++) {
      for (int row = 0; row < PIXELS; row++) {
        double across = (column + 0.5) / PIXELS;
        double up = 1 - (row + 0.5) / PIXELS;
        int found = Arrays.binarySearch(bounds, value.applyAsDouble(across, up));
        Color color = colour(found < 0 ? -found - 1 : found);
        if (violation.applyAsDouble(across, up) > 0) {
          color = (column + row) % HATCH_PERIOD < 2 ? Palette.GREY : greyed(color);
        }
        image.setRGB(column, row, color.getRGB());
      }
    }
  }

  int keyWidth() {
    return (int)
        (2 * GAP + BAR_WIDTH + Lettering.SMALL.widest(levels.stream().map(Tick::label).toList()));
  }

  /** Paints the contours over a share of the area, which leaves room for points on their edge. */
  void paint(Graphics2D g, Rectangle area, double share) {
    int padX = (int) Math.round((1 - share) / 2 * area.width);
    int padY = (int) Math.round((1 - share) / 2 * area.height);
    g.drawImage(
        image, area.x + padX, area.y + padY, area.width - 2 * padX, area.height - 2 * padY, null);
    double left = area.getMaxX() + GAP;
    double height = area.height / (levels.size() + 1.0);
    for (int band = 0; band <= levels.size(); band++) {
      double top = area.getMaxY() - (band + 1) * height;
      g.setColor(colour(band));
      g.fill(new Rectangle2D.Double(left, top, BAR_WIDTH, height));
      if (band < levels.size()) {
        Lettering.SMALL.draw(
            g, levels.get(band).label(), left + BAR_WIDTH + 3, top, Lettering.LEFT);
      }
    }
  }

  private Color colour(int band) {
    return Palette.shade(band / Math.max(1.0, levels.size()));
  }

  private static Color greyed(Color color) {
    int grey = 150 + (color.getRed() + color.getGreen() + color.getBlue()) / 8;
    return new Color(grey, grey, grey);
  }
}
