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
record Lettering(Font font) {
  static final Lettering NORMAL = new Lettering(ChartStyle.LABEL_FONT);
  static final Lettering BOLD = new Lettering(ChartStyle.LABEL_FONT.deriveFont(Font.BOLD));
  static final Lettering SMALL = new Lettering(ChartStyle.LABEL_FONT.deriveFont(11f));
  static final Lettering SMALL_BOLD = new Lettering(BOLD.font.deriveFont(11f));

  // An alignment is the share of the text's width that lies left of its anchor.
  static final double LEFT = 0;
  static final double CENTRE = 0.5;
  static final double RIGHT = 1;

  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  int lineHeight() {
    return font.getSize() + 3;
  }

  double width(String text) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }

  double widest(List<String> texts) {
    return texts.stream().mapToDouble(this::width).max().orElse(0);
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
  List<String> wrap(String text, double maxWidth, int maxLines) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String word : text.replaceAll("\\p{Cntrl}", " ").split("(?<=[ _])", -1)) {
      boolean full = !line.isEmpty() && width(line + word.stripTrailing()) > maxWidth;
      if (full && lines.size() < maxLines - 1) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(word);
    }
    lines.add(line.toString());
    return lines.stream()
        .filter(one -> !one.isBlank())
        .map(one -> shortened(one.strip(), maxWidth))
        .toList();
  }

  /** Draws one line, whose middle is at the height y. */
  void draw(Graphics2D g, String text, double x, double y, double alignment) {
    if (!text.isEmpty()) {
      g.setColor(ChartStyle.TEXT);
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

  /** Draws lines downward from the height {@code top}. */
  void draw(Graphics2D g, List<String> lines, double x, double top, double alignment) {
    for (int i = 0; i < lines.size(); i++) {
      draw(g, lines.get(i), x, top + (i + 0.5) * lineHeight(), alignment);
    }
  }

  /** Draws lines that are turned counterclockwise about a point, by an angle in degrees. */
  void drawTurned(
      Graphics2D g, List<String> lines, double x, double y, double angle, double alignment) {
    Graphics2D turned = (Graphics2D) g.create();
    turned.translate(x, y);
    turned.rotate(-Math.toRadians(angle));
    draw(turned, lines, 0, 0, alignment);
    turned.dispose();
  }
}
