package tpb.view.internal.drawing;

import java.awt.Color;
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
  private static final int HATCH_PERIOD = 12;

  private final BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);
  private final List<Tick> levels;

  /**
   * Draws the contours. Pixels are counted row by row, from the lower left corner.
   *
   * @param values one for each pixel
   * @param infeasible the pixels that are greyed and hatched
   * @param failing those that are hatched the other way, in the colour of failures
   */
  public ColourMap(double[] values, BitSet infeasible, BitSet failing) {
    PlotAxis key = new PlotAxis("", Range.of(Arrays.stream(values)));
    levels = key.ticks(LEVELS);
    levels.removeIf(
        tick -> tick.value() <= key.range().low() || tick.value() >= key.range().high());
    double[] bounds = levels.stream().mapToDouble(Tick::value).toArray();
    for (int i = 0; i < values.length; i++) {
      int column = i % PIXELS;
      int row = PIXELS - 1 - i / PIXELS;
      int found = Arrays.binarySearch(bounds, values[i]);
      Color color = colour(found < 0 ? -found - 1 : found);
      if (failing.get(i) && Math.floorMod(column - row, HATCH_PERIOD) < 2) {
        color = Palette.FAILING;
      } else if (infeasible.get(i) && (column + row) % HATCH_PERIOD < 2) {
        color = Palette.GREY;
      } else if (failing.get(i) || infeasible.get(i)) {
        int sum = color.getRed() + color.getGreen() + color.getBlue();
        int grey = failing.get(i) ? 200 + sum / 16 : 150 + sum / 8;
        color = new Color(grey, grey, grey);
      }
      image.setRGB(column, row, color.getRGB());
    }
  }

  /** Returns the picture over an area, beside a bar of all colours with the levels between them. */
  Tile tile(int width, int height) {
    int left = (int) Math.round((1 - PlotAxis.CONTENT) / 2 * width);
    int top = (int) Math.round((1 - PlotAxis.CONTENT) / 2 * height);
    Tile all =
        new Tile(
            0, 0, g -> g.drawImage(image, left, top, width - 2 * left, height - 2 * top, null));
    double step = height / (levels.size() + 1.0);
    for (int band = 0; band <= levels.size(); band++) {
      double y = height - (band + 1) * step;
      Tile label = Lettering.SMALL.line(band < levels.size() ? levels.get(band).label() : "", 150);
      all = all.with(Tile.filled(new Rectangle2D.Double(width + 6, y, 12, step), colour(band)));
      all = all.with(label.at(width + 21, y, Tile.START, Tile.CENTRE));
    }
    return all;
  }

  private Color colour(int band) {
    return Palette.shade(band / Math.max(1.0, levels.size()));
  }
}
