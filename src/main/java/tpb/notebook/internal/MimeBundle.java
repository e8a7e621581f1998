package tpb.notebook.internal;

import java.util.Base64;
import java.util.Map;
import tpb.view.Figure;
import tpb.view.internal.TableText;

/**
 * One output of a cell, in the forms among which a Jupyter front end chooses.
 *
 * @param data the content, by MIME type
 * @param metadata hints for showing it, such as a picture's width, by MIME type
 */
public record MimeBundle(Map<String, String> data, Map<String, Object> metadata) {
  /** Returns plain text. */
  public static MimeBundle text(String text) {
    return new MimeBundle(Map.of("text/plain", text), Map.of());
  }

  /** Returns HTML, with plain text for viewers that cannot show it. */
  public static MimeBundle html(String text, String html) {
    return new MimeBundle(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  /** Returns text with a coloured bar at its side. */
  public static MimeBundle warning(String text) {
    String open = "<pre style=\"border-left:3px solid #D55E00;padding-left:8px\">";
    return html(text, open + TableText.escapeHtml(text) + "</pre>");
  }

  @Override
  public String toString() {
    return data.getOrDefault("text/plain", "");
  }

  /** Returns a figure as a picture at its nominal size. */
  public static MimeBundle picture(Figure figure) {
    return picture(figure, figure.png());
  }

  static MimeBundle picture(Figure figure, byte[] png) {
    String data = Base64.getEncoder().encodeToString(png);
    return new MimeBundle(
        Map.of("text/plain", figure.toString(), "image/png", data),
        Map.of("image/png", Map.of("width", figure.width())));
  }
}
