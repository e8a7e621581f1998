package tpb.view.internal.drawing;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Sets text in one font. Text is drawn as outlines, so an SVG needs no fonts. */
public record Lettering(Font font) {
  /** The lettering of legends, captions and the titles of axes. */
  public static final Lettering NORMAL = new Lettering(new Font(Font.SANS_SERIF, Font.PLAIN, 13));

  static final Lettering BOLD = new Lettering(NORMAL.font.deriveFont(Font.BOLD));
  static final Lettering SMALL = new Lettering(NORMAL.font.deriveFont(11.5f));
  static final Lettering SMALL_BOLD = new Lettering(BOLD.font.deriveFont(11f));

  private static final int MAX_LABEL_LENGTH = 160;
  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  /** Returns a user's text as one line, shortened if a chart has no room for it. */
  public static String oneLine(String text) {
    return StringUtils.abbreviate(text.replaceAll("\\p{Cntrl}", " "), MAX_LABEL_LENGTH);
  }

  /** Returns one line. If it is too wide it loses its middle: long names differ at the end. */
  Tile line(String text, double maxWidth) {
    String shown = text;
    for (int length = text.length(); length > 2 && width(shown) > maxWidth; length--) {
      shown = StringUtils.abbreviateMiddle(text, "…", length);
    }
    if (shown.isEmpty()) {
      return Tile.EMPTY;
    }
    float size = font.getSize2D();
    var baseline = AffineTransform.getTranslateInstance(0, 0.86 * size + 1.5);
    Shape outline = new TextLayout(shown, font, CONTEXT).getOutline(baseline);
    return new Tile(width(shown), size + 3, Tile.filled(outline, Palette.TEXT).painter());
  }

  /** Breaks a text into lines after spaces and underscores, and shortens what does not fit. */
  Tile wrap(String text, double maxWidth, int maxLines, double alignment) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : text.replaceAll("\\p{Cntrl}", " ").split("(?<=[ _])", -1)) {
      String longer = lines.get(lines.size() - 1) + word;
      if (lines.size() < maxLines && width(longer.strip()) > maxWidth && !longer.equals(word)) {
        lines.add(word);
      } else {
        lines.set(lines.size() - 1, longer);
      }
    }
    return Tile.column(alignment, lines.stream().map(one -> line(one.strip(), maxWidth)));
  }

  double width(String text) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }
}
