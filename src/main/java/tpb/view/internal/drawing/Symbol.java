package tpb.view.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.knowm.xchart.style.markers.Marker;

/** The shapes of points. XChart's own markers are all filled and equally large. */
public enum Symbol {
  /** A filled circle. */
  DISC,
  /** An empty circle. */
  RING,
  /** An empty square, wide enough to frame another symbol. */
  SQUARE,
  /** A diagonal cross. */
  CROSS,
  /** A small disc. */
  DOT,
  /** A small empty circle. */
  SMALL_RING,
  /** A filled triangle that points up. */
  TRIANGLE,
  /** An empty triangle that points down. */
  WEDGE,
  /** A filled square on its corner. */
  DIAMOND,
  /** An upright cross. */
  PLUS;

  /** XChart's size of markers, in pixels, at which the symbols have their nominal size. */
  static final int NORMAL_SIZE = 9;

  Marker marker() {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int pixels) {
        double size = (double) pixels / NORMAL_SIZE;
        Shape shape = new AffineTransform(size, 0, 0, size, x, y).createTransformedShape(shape());
        g.setStroke(new BasicStroke(Symbol.this == SMALL_RING ? 1.1f : 1.8f));
        switch (Symbol.this) {
          case DISC, DOT, TRIANGLE, DIAMOND -> g.fill(shape);
          default -> g.draw(shape);
        }
      }
    };
  }

  private Shape shape() {
    return switch (this) {
      case DISC, RING -> new Ellipse2D.Double(-4.5, -4.5, 9, 9);
      case DOT -> new Ellipse2D.Double(-2.2, -2.2, 4.4, 4.4);
      case SMALL_RING -> new Ellipse2D.Double(-2.8, -2.8, 5.6, 5.6);
      case SQUARE -> new Rectangle2D.Double(-6, -6, 12, 12);
      case TRIANGLE -> new Polygon(new int[] {0, 5, -5}, new int[] {-6, 3, 3}, 3);
      case WEDGE -> new Polygon(new int[] {0, 5, -5}, new int[] {5, -3, -3}, 3);
      case DIAMOND -> new Polygon(new int[] {0, 6, 0, -6}, new int[] {6, 0, -6, 0}, 4);
      case CROSS -> new Polygon(new int[] {0, -5, 5, 0, -5, 5}, new int[] {0, -5, 5, 0, 5, -5}, 6);
      case PLUS -> new Polygon(new int[] {0, -6, 6, 0, 0, 0}, new int[] {0, 0, 0, 0, -6, 6}, 6);
    };
  }
}
