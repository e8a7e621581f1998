package tpb.view;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.knowm.xchart.style.markers.Marker;

/** The shape of a point. Shapes tell series apart where colours cannot, as in print. */
public enum Mark {
  /** A filled circle. */
  DISC,
  /** An empty circle, which leaves what is behind it visible. */
  RING,
  /** An empty square, wide enough to frame another mark. */
  SQUARE,
  /** A diagonal cross. */
  CROSS,
  /** A small disc, for points that are only context. */
  DOT;

  /**
   * Returns a marker with a size of its own, because XChart has only one size for a whole chart.
   */
  Marker marker() {
    return new Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int ignoredSize) {
        g.setStroke(new BasicStroke(1.8f));
        switch (Mark.this) {
          case DISC -> g.fill(circle(x, y, 4.5));
          case RING -> g.draw(circle(x, y, 4.5));
          case DOT -> g.fill(circle(x, y, 2.2));
          case SQUARE -> g.draw(new Rectangle2D.Double(x - 6, y - 6, 12, 12));
          case CROSS -> {
            g.draw(new Line2D.Double(x - 5, y - 5, x + 5, y + 5));
            g.draw(new Line2D.Double(x - 5, y + 5, x + 5, y - 5));
          }
        }
      }
    };
  }

  private static Ellipse2D circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }
}
