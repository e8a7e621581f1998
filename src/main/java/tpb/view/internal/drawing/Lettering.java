package tpb.view.internal.drawing;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;

/** Sets text in one font. Text is drawn as outlines, so an SVG needs no fonts. */
public record Lettering(Font font) {
  /** The lettering of legends and captions. */
  public static final Lettering NORMAL = new Lettering(new Font(Font.SANS_SERIF, Font.PLAIN, 13));

  static final Lettering BOLD = new Lettering(NORMAL.font.deriveFont(Font.BOLD));
  static final Lettering SMALL = NORMAL.sized(11);

  private static final int MAX_LABEL_LENGTH = 160;
  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  /** Returns a user's text as one line, shortened if a chart has no room for it. */
  public static String oneLine(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() <= MAX_LABEL_LENGTH ? line : line.substring(0, MAX_LABEL_LENGTH) + "...";
  }

  Lettering sized(float size) {
    return new Lettering(font.deriveFont(size));
  }

  /** Returns one line. If it is too wide it loses its middle: long names differ at the end. */
  Tile line(String text, double maxWidth) {
    String shown = text;
    for (int kept = text.length() / 2; kept > 0 && width(shown) > maxWidth; kept--) {
      shown = text.substring(0, kept) + "…" + text.substring(text.length() - kept);
    }
    return shown.isEmpty() ? Tile.space(0, 0) : outlines(shown);
  }

  /** Returns the {@link #lines} of a text, centred. */
  Tile wrap(String text, double maxWidth, int maxLines) {
    return Tile.column(lines(text, maxWidth, maxLines));
  }

  /** Breaks a text into lines after spaces and underscores, and shortens what does not fit. */
  List<Tile> lines(String text, double maxWidth, int maxLines) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : text.replaceAll("\\p{Cntrl}", " ").split("(?<=[ _])", -1)) {
      String longer = lines.get(lines.size() - 1) + word;
      if (width(longer.strip()) > maxWidth && !longer.equals(word) && lines.size() < maxLines) {
        lines.add(word);
      } else {
        lines.set(lines.size() - 1, longer);
      }
    }
    return lines.stream().map(one -> line(one.strip(), maxWidth)).toList();
  }

  private Tile outlines(String text) {
    int height = font.getSize() + 3;
    var baseline = AffineTransform.getTranslateInstance(0, height / 2.0 + 0.36 * font.getSize());
    return new Tile(
        width(text),
        height,
        g -> {
          g.setColor(Palette.TEXT);
          g.fill(new TextLayout(text, font, CONTEXT).getOutline(baseline));
        });
  }

  double width(String text) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }
}
