package tpb.view.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.Result;
import tpb.view.internal.TableText;
import tpb.view.internal.drawing.Sheet;

/** Puts the explorer's scripts, styles and data together as HTML that needs no other file. */
public final class ExplorerHtml {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> SCRIPTS =
      List.of("selection.js", "charts.js", "controls.js", "explorer.js");

  private ExplorerHtml() {}

  /** Returns a whole page. Its policy forbids the browser to fetch anything. */
  public static String page(Result result, byte[] picture) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
        <title>%s</title>
        <style>body { margin: 0 auto; max-width: 1400px; } @media (prefers-color-scheme: dark) { body { background: #111; color: #e6e6e6; } }</style>
        </head>
        <body>
        %s
        %s
        </body>
        </html>
        """
        .formatted(
            result.problem().name().replace("&", "&amp;").replace("<", "&lt;"),
            view(result, picture),
            library());
  }

  /**
   * Returns one explorer, which starts as soon as the {@link #library} is on the same page. Until
   * then, and wherever scripts do not run, it shows a PNG picture.
   */
  public static String view(Result result, byte[] picture) {
    String data =
        ExplorerData.json(
            result, "<style>" + resource("explorer.css") + "</style>" + resource("layout.html"));
    // Equal results get equal pages, so that a saved notebook changes only when its results do.
    String id = UUID.nameUUIDFromBytes(data.getBytes(UTF_8)).toString();
    return """
        <div data-tpb-explorer="%s"><p>%s</p>
        <img alt="The front and the progress of the run" style="max-width:100%%" width="%s" src="data:image/png;base64,%s">
        <p>This is a picture of the explorer's front. The explorer itself needs a viewer that runs scripts.</p></div>
        <script>(() => {
        %s
        start("%1$s", %s);
        })();</script>"""
        .formatted(
            id,
            TableText.escapeHtml(result.toString()),
            Sheet.PAGE_WIDTH,
            Base64.getEncoder().encodeToString(picture),
            SCRIPTS.stream().map(ExplorerHtml::resource).collect(Collectors.joining("\n")),
            data);
  }

  /** Returns the script that loads Apache ECharts, with its licences. It takes a megabyte. */
  public static String library() {
    String licences =
        Stream.of("NOTICE", "LICENSE", "licenses/LICENSE-d3")
            .map(name -> resource(ECHARTS + name))
            .collect(Collectors.joining("\n"));
    // ECharts is loaded as a module, so that it neither needs nor disturbs a copy of the page's
    // own.
    return """
        <script>
        /* %s */
        window.tpbECharts ??= ((exports, module) => {
        %s
        return exports;
        })({}, {});
        window.dispatchEvent(new Event("tpb-echarts"));
        </script>"""
        .formatted(licences.replace("*/", "* /"), resource(ECHARTS + "dist/echarts.min.js"));
  }

  private static String resource(String name) {
    try (InputStream in = ExplorerHtml.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(
            "The library's jar lacks " + name + "; build it with Maven");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
