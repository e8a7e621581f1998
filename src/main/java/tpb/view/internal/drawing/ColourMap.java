package tpb.view.internal.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import tpb.view.internal.drawing.PlotAxis.Tick;

/** Filled contours over a panel, with a key at its right. */
public final class ColourMap {
  /** The width and the height of the picture. */
  public static final int PIXELS = 420;

  private static final int LEVELS = 8;
  private static final int BAR_WIDTH = 12;
  private static final int GAP = 6;
  private static final int HATCH_PERIOD = 12;

  private final List<Tick> levels;
  private final BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);

  /**
   * Draws the contours.
   *
   * @param values one for each pixel, row by row from the lower left corner
   * @param hatched the pixels that are to be greyed and hatched, in the same order
   */
  public ColourMap(Range range, double[] values, BitSet hatched) {
    PlotAxis key = new PlotAxis("", range);
    levels =
        key.ticks(LEVELS).stream()
            .filter(tick -> tick.value() > key.range().low() && tick.value() < key.range().high())
            .toList();
    double[] bounds = levels.stream().mapToDouble(Tick::value).toArray();
    for (int i = 0; i < values.length; i++) {
      int column = i % PIXELS;
      int row = PIXELS - 1 - i / PIXELS;
      int found = Arrays.binarySearch(bounds, values[i]);
      Color color = colour(found < 0 ? -found - 1 : found);
      if (hatched.get(i)) {
        int grey = 150 + (color.getRed() + color.getGreen() + color.getBlue()) / 8;
        color = (column + row) % HATCH_PERIOD < 2 ? Palette.GREY : new Color(grey, grey, grey);
      }
      image.setRGB(column, row, color.getRGB());
    }
  }

  int keyWidth() {
    return (int) (2 * GAP + BAR_WIDTH + Lettering.SMALL.widest(levels));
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
      String label = band < levels.size() ? levels.get(band).label() : "";
      Lettering.SMALL.draw(g, label, left + BAR_WIDTH + 3, top, Lettering.LEFT);
    }
  }

  private Color colour(int band) {
    return Palette.shade(band / Math.max(1.0, levels.size()));
  }
}
