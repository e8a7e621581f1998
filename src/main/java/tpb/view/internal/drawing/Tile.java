package tpb.view.internal.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Something to paint, with the rectangle that it covers in CSS pixels. Texts, legends and whole
 * figures are tiles that are put together from smaller ones.
 */
public record Tile(Rectangle2D bounds, Consumer<Graphics2D> painter) {
  // An alignment is the share of a tile's width or height that lies before the point it is put at.
  static final double START = 0;
  static final double CENTRE = 0.5;
  static final double END = 1;

  static final Tile EMPTY = new Tile(0, 0, g -> {});

  Tile(double width, double height, Consumer<Graphics2D> painter) {
    this(new Rectangle2D.Double(0, 0, width, height), painter);
  }

  static Tile filled(Shape shape, Color colour) {
    return new Tile(
        shape.getBounds2D(),
        g -> {
          g.setColor(colour);
          g.fill(shape);
        });
  }

  /** Returns tiles one below the other, with an alignment at x = 0. */
  public static Tile column(double alignment, Stream<Tile> tiles) {
    return tiles.reduce(EMPTY, (all, next) -> all.above(next.at(0, 0, alignment, START)));
  }

  /** Paints it on white, with its upper left corner at the origin. */
  public void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    Tile paper =
        filled(new Rectangle2D.Double(0, 0, bounds.getWidth(), bounds.getHeight()), Color.WHITE);
    paper.with(at(0, 0, START, START)).painter.accept(g);
  }

  /** Returns this tile with another over it. */
  Tile with(Tile other) {
    return new Tile(bounds.createUnion(other.bounds), painter.andThen(other.painter));
  }

  Tile above(Tile next) {
    return with(next.moved(0, bounds.getMaxY() - next.bounds.getY()));
  }

  Tile beside(double gap, Tile next) {
    return with(next.at(bounds.getMaxX() + gap, bounds.getCenterY(), START, CENTRE));
  }

  /** Returns this tile with a margin on all sides, unless it is empty. */
  Tile padded(double margin) {
    Rectangle2D wider = new Rectangle2D.Double();
    wider.setFrameFromCenter(
        bounds.getCenterX(), bounds.getCenterY(), bounds.getX() - margin, bounds.getY() - margin);
    return bounds.isEmpty() ? this : new Tile(wider, painter);
  }

  /** Returns this tile at a point, with an alignment in each direction. */
  Tile at(double x, double y, double across, double down) {
    return moved(
        x - bounds.getX() - across * bounds.getWidth(),
        y - bounds.getY() - down * bounds.getHeight());
  }

  /** Moves it by whole pixels, which keeps lines sharp and files small. */
  Tile moved(double dx, double dy) {
    return transformed(AffineTransform.getTranslateInstance(Math.rint(dx), Math.rint(dy)));
  }

  /** Returns this tile turned counterclockwise. */
  Tile turned(int degrees) {
    return transformed(AffineTransform.getRotateInstance(-Math.toRadians(degrees)));
  }

  private Tile transformed(AffineTransform transform) {
    return new Tile(
        transform.createTransformedShape(bounds).getBounds2D(),
        g -> {
          // The SVG library misplaces what is drawn after a copy of the graphics was disposed of.
          AffineTransform before = g.getTransform();
          g.transform(transform);
          painter.accept(g);
          g.setTransform(before);
        });
  }
}
