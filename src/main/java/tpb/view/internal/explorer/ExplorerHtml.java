package tpb.view.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Base64;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import tpb.view.internal.drawing.Sheet;

/** Puts the explorer's scripts, styles and data together as HTML that needs no other file. */
public final class ExplorerHtml {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

  private ExplorerHtml() {}

  /** Returns a whole page. Its policy forbids the browser to fetch anything. */
  public static String page(ExplorerData data, byte[] picture) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
        <title>%s</title>
        <style>body { margin: 0 auto; max-width: 1400px; font: 15px/1.4 system-ui, sans-serif; } @media (prefers-color-scheme: dark) { body { background: #111; color: #e6e6e6; } }</style>
        </head>
        <body>
        %s
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(
            data.result.problem().name().replace("&", "&amp;").replace("<", "&lt;"),
            view(data, picture),
            library());
  }

  /** Returns the part of a page that a notebook shows, beside its own {@link #packedLibrary}. */
  public static String withoutLibrary(String page) {
    return page.substring(page.indexOf("<div data-tpb-explorer"), page.indexOf("<script>/* "));
  }

  /**
   * Returns one explorer, which starts as soon as the library is on the same page. Until then, and
   * wherever scripts do not run, it shows the introduction, the recommended design and a picture.
   */
  private static String view(ExplorerData data, byte[] picture) {
    String json =
        data.json("<style>" + resources("explorer.css") + "</style>" + resources("layout.html"));
    // Equal results get equal pages, so that a saved notebook changes only when its results do.
    String id = UUID.nameUUIDFromBytes(json.getBytes(UTF_8)).toString();
    return """
        <div data-tpb-explorer="%s"><div style="padding: 0 14px; overflow-wrap: anywhere">%s
        %s
        <p>This is a still picture. The explorer needs a browser that runs scripts; in a notebook, run its cell.</p></div></div>
        <script>(() => {
        const start = () => window.tpbExplorer("%1$s", %s);
        window.tpbExplorer ? start() : window.addEventListener("tpb-explorer", start, { once: true });
        })();</script>"""
        .formatted(id, data.html(), image(picture), json);
  }

  /** Returns the PNG picture of a result's summary as an element. */
  public static String image(byte[] picture) {
    return "<img alt=\"The front and the progress of the run\" style=\"max-width:100%%\" width=\"%s\" src=\"data:image/png;base64,%s\">"
        .formatted(Sheet.PAGE_WIDTH, Base64.getEncoder().encodeToString(picture));
  }

  /**
   * Returns a script element that loads the library, compressed to less than half a megabyte. A
   * page holds the plain script instead, because mail filters distrust packed code.
   */
  public static String packedLibrary() {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(library().getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return """
        <script>(async () => { // Apache ECharts, under the Apache License 2.0, compressed with gzip.
        if (window.tpbExplorer) return;
        const bytes = Uint8Array.from(atob("%s"), (letter) => letter.charCodeAt(0));
        const script = document.createElement("script");
        script.textContent = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
        document.head.append(script);
        })();</script>"""
        .formatted(Base64.getEncoder().encodeToString(packed.toByteArray()));
  }

  /** Returns Apache ECharts with its licences, and the explorer's own code. It takes a megabyte. */
  private static String library() {
    String licences =
        resources(ECHARTS + "NOTICE", ECHARTS + "LICENSE", ECHARTS + "licenses/LICENSE-d3");
    // ECharts is loaded as a module, so that it neither needs nor disturbs a copy of the page's
    // own.
    return """
        /* %s */
        window.tpbECharts ??= ((exports, module) => {
        %s
        return exports;
        })({}, {});
        window.tpbExplorer ??= (() => {
        %s
        return start;
        })();
        window.dispatchEvent(new Event("tpb-explorer"));"""
        .formatted(
            licences.replace("*/", "* /"),
            resources(ECHARTS + "dist/echarts.min.js"),
            resources(
                "text.js", "choice.js", "selection.js", "charts.js", "controls.js", "explorer.js"));
  }

  private static String resources(String... names) {
    StringJoiner texts = new StringJoiner("\n");
    for (String name : names) {
      URL url = ExplorerHtml.class.getResource(name);
      if (url == null) {
        throw new IllegalStateException(
            "The library's jar lacks " + name + "; build it with Maven");
      }
      texts.add(Uncheck.get(() -> IOUtils.toString(url, UTF_8)));
    }
    return texts.toString();
  }
}
