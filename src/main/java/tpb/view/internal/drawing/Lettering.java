package tpb.view.internal.drawing;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures, wraps and draws text in one font. Text is drawn as outlines, so an SVG needs no fonts.
 */
public record Lettering(Font font) {
  /** The lettering of legends and captions. */
  public static final Lettering NORMAL = new Lettering(new Font(Font.SANS_SERIF, Font.PLAIN, 13));

  static final Lettering BOLD = new Lettering(NORMAL.font.deriveFont(Font.BOLD));
  static final Lettering SMALL = NORMAL.sized(11);
  static final Lettering SMALL_BOLD = BOLD.sized(11);

  // An alignment is the share of the text's width that lies left of its anchor.
  static final double LEFT = 0;
  static final double CENTRE = 0.5;
  static final double RIGHT = 1;

  private static final int MAX_LABEL_LENGTH = 160;
  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  /** A text that has been broken into lines. */
  record Paragraph(Lettering lettering, List<String> lines) {
    int height() {
      return lines.size() * lettering.lineHeight();
    }

    /** Draws the lines downward from the height {@code top}. */
    void draw(Graphics2D g, double x, double top, double alignment) {
      for (int i = 0; i < lines.size(); i++) {
        lettering.draw(g, lines.get(i), x, top + (i + 0.5) * lettering.lineHeight(), alignment);
      }
    }

    /** Draws the lines turned counterclockwise about a point, by an angle in degrees. */
    void drawTurned(Graphics2D g, double x, double y, double angle, double alignment) {
      Graphics2D turned = (Graphics2D) g.create();
      turned.rotate(-Math.toRadians(angle), x, y);
      draw(turned, x, y, alignment);
      turned.dispose();
    }
  }

  /** Returns a user's text as one line, shortened if a chart has no room for it. */
  public static String oneLine(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() <= MAX_LABEL_LENGTH ? line : line.substring(0, MAX_LABEL_LENGTH) + "...";
  }

  Lettering sized(float size) {
    return new Lettering(font.deriveFont(size));
  }

  int lineHeight() {
    return font.getSize() + 3;
  }

  double width(String text) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }

  double widest(List<PlotAxis.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> width(tick.label())).max().orElse(0);
  }

  /**
   * Leaves out the middle of a text that is too wide, because long names often differ at the end.
   */
  String shortened(String text, double maxWidth) {
    String shown = text;
    for (int kept = text.length() / 2; kept > 0 && width(shown) > maxWidth; kept--) {
      shown = text.substring(0, kept) + "…" + text.substring(text.length() - kept);
    }
    return shown;
  }

  /**
   * Breaks a text into lines after spaces and underscores, and shortens what still does not fit.
   */
  Paragraph wrap(String text, double maxWidth, int maxLines) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.replaceAll("\\p{Cntrl}", " ").split("(?<=[ _])", -1)) {
      boolean full = !line.isEmpty() && width(line + word.stripTrailing()) > maxWidth;
      if (full && lines.size() < maxLines - 1) {
        lines.add(line);
        line = "";
      }
      line += word;
    }
    lines.add(line);
    lines.removeIf(String::isBlank);
    lines.replaceAll(one -> shortened(one.strip(), maxWidth));
    return new Paragraph(this, lines);
  }

  /** Draws one line, whose middle is at the height y. */
  void draw(Graphics2D g, String text, double x, double y, double alignment) {
    if (!text.isEmpty()) {
      g.setColor(Palette.TEXT);
      AffineTransform place =
          AffineTransform.getTranslateInstance(
              x - alignment * width(text), y + 0.36 * font.getSize());
      g.fill(new TextLayout(text, font, CONTEXT).getOutline(place));
    }
  }

  /** Draws one line on a white patch, so that it stays legible over other marks. */
  void drawOnWhite(Graphics2D g, String text, double x, double y, double alignment) {
    double width = width(text);
    g.setColor(Palette.faint(Color.WHITE, 0.8));
    g.fill(new Rectangle2D.Double(x - alignment * width - 1, y - 6, width + 2, 12));
    draw(g, text, x, y, alignment);
  }
}
