package tpb.view.internal.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Consumer;

/**
 * Something to paint, with its size in CSS pixels. Texts, legends and whole figures are tiles that
 * are put together from smaller ones.
 *
 * @param painter paints it with its upper left corner at the origin
 */
public record Tile(double width, double height, Consumer<Graphics2D> painter) {
  // An alignment is the share of a tile's width or height that lies before its anchor.
  static final double START = 0;
  static final double CENTRE = 0.5;
  static final double END = 1;

  static Tile space(double width, double height) {
    return new Tile(width, height, g -> {});
  }

  static Tile filled(double width, double height, Color color) {
    return new Tile(
        width,
        height,
        g -> {
          g.setColor(color);
          g.fill(new Rectangle2D.Double(0, 0, width, height));
        });
  }

  /** Returns tiles one below the other, centred. */
  public static Tile column(List<Tile> tiles) {
    return column(CENTRE, tiles);
  }

  static Tile column(double alignment, List<Tile> tiles) {
    double width = tiles.stream().mapToDouble(Tile::width).max().orElse(0);
    Tile column = space(width, 0);
    for (Tile tile : tiles) {
      column = column.with(tile, alignment * (width - tile.width), column.height);
    }
    return column;
  }

  /** Returns this tile with another over it, at an offset; it grows to the right and down. */
  Tile with(Tile other, double x, double y) {
    return new Tile(
        Math.max(width, x + other.width),
        Math.max(height, y + other.height),
        painter.andThen(g -> other.draw(g, x, y, START, START)));
  }

  /** Returns this tile with another at its right, after a gap. */
  Tile beside(double gap, Tile next) {
    return with(next, width + gap, (height - next.height) / 2);
  }

  /** Returns this tile with a gap above it, unless it is empty. */
  Tile lowered(double gap) {
    return height == 0 ? this : space(0, 0).with(this, 0, gap);
  }

  /** Returns this tile turned counterclockwise by at most a right angle. */
  Tile turned(int degrees) {
    double angle = Math.toRadians(degrees);
    double rise = width * Math.sin(angle);
    Consumer<Graphics2D> turn =
        g -> {
          g.translate(0, rise);
          g.rotate(-angle);
        };
    return new Tile(
        width * Math.cos(angle) + height * Math.sin(angle),
        rise + height * Math.cos(angle),
        turn.andThen(painter));
  }

  /** Paints it at an anchor, with an alignment in each direction. */
  void draw(Graphics2D page, double x, double y, double across, double down) {
    Graphics2D g = (Graphics2D) page.create();
    g.translate(x - across * width, y - down * height);
    painter.accept(g);
    g.dispose();
  }
}
