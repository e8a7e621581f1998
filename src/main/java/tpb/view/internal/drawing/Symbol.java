package tpb.view.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.knowm.xchart.style.markers.Marker;

/** The shapes of points. */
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

  static final int SMALL_SIZE = 6;

  /** Returns a marker of this shape, because XChart's own are all filled and equally large. */
  Marker marker() {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int pixels) {
        double size = (double) pixels / NORMAL_SIZE;
        g.setStroke(new BasicStroke(Symbol.this == SMALL_RING ? 1.1f : 1.8f));
        switch (Symbol.this) {
          case DISC -> g.fill(circle(x, y, 4.5 * size));
          case RING -> g.draw(circle(x, y, 4.5 * size));
          case DOT -> g.fill(circle(x, y, 2.2 * size));
          case SMALL_RING -> g.draw(circle(x, y, 2.8 * size));
          case SQUARE ->
              g.draw(new Rectangle2D.Double(x - 6 * size, y - 6 * size, 12 * size, 12 * size));
          case TRIANGLE -> g.fill(polygon(x, y, -6 * size, 3));
          case WEDGE -> g.draw(polygon(x, y, 5.5 * size, 3));
          case DIAMOND -> g.fill(polygon(x, y, 6 * size, 4));
          case CROSS -> cross(g, x, y, 5 * size, 5 * size);
          case PLUS -> cross(g, x, y, 6 * size, 0);
        }
      }
    };
  }

  private static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private static Shape polygon(double x, double y, double radius, int corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(x, y + radius);
    for (int corner = 1; corner < corners; corner++) {
      double angle = 2 * Math.PI * corner / corners;
      path.lineTo(x + radius * Math.sin(angle), y + radius * Math.cos(angle));
    }
    path.closePath();
    return path;
  }

  private static void cross(Graphics2D g, double x, double y, double dx, double dy) {
    g.draw(new Line2D.Double(x - dx, y - dy, x + dx, y + dy));
    g.draw(new Line2D.Double(x - dy, y + dx, x + dy, y - dx));
  }
}
