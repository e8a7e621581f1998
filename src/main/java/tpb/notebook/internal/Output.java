package tpb.notebook.internal;

import java.util.Base64;
import java.util.Map;
import tpb.view.Figure;

/** What a cell shows: its content and the hints on it, each by MIME type. */
public record Output(Map<String, String> data, Map<String, Object> metadata) {
  /** Returns plain text. */
  public static Output text(String text) {
    return new Output(Map.of("text/plain", text), Map.of());
  }

  /** Returns HTML, with text for viewers that show none. */
  public static Output html(String text, String html) {
    return new Output(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  /** Returns a figure as a picture at its nominal size. */
  public static Output picture(Figure figure) {
    String png = Base64.getEncoder().encodeToString(figure.png());
    return new Output(
        Map.of("text/plain", figure.toString(), "image/png", png),
        Map.of("image/png", Map.of("width", figure.width())));
  }
}
