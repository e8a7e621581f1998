package tpb.view.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.view.internal.TableText;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.plots.Attribute;

/** Puts the explorer's scripts, styles and data together as HTML that needs no other file. */
public final class ExplorerHtml {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> SCRIPTS =
      List.of("text.js", "choice.js", "selection.js", "charts.js", "controls.js", "explorer.js");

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

  /**
   * Returns one explorer, which starts as soon as the {@link #packedLibrary library} is on the same
   * page. Until then, and wherever scripts do not run, it shows the introduction, the recommended
   * design and a PNG picture.
   */
  public static String view(ExplorerData data, byte[] picture) {
    String json =
        data.json("<style>" + resource("explorer.css") + "</style>" + resource("layout.html"));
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
        .formatted(id, withoutScripts(data), image(picture), json);
  }

  private static String withoutScripts(ExplorerData data) {
    StringBuilder html = new StringBuilder();
    html.append("<h2>").append(TableText.escapeHtml(data.result.problem().name())).append("</h2>");
    data.introduction.paragraphs().forEach(text -> html.append(TableText.paragraph(text)));
    ExplorerRow knee = data.knee.orElse(null);
    if (knee == null) {
      return html + TableText.paragraph(data.introduction.reason());
    }
    html.append("<h3>Recommended design</h3>");
    html.append(TableText.paragraph(knee.name() + ". " + data.introduction.reason()))
        .append("<ul>");
    Evaluation design = knee.evaluation();
    Attribute.all(design.problem()).stream()
        .filter(one -> one.isIn(design))
        .sorted(Comparator.comparing(one -> one.variable() != null))
        .forEach(
            one -> html.append("<li>" + TableText.escapeHtml(describe(one, design)) + "</li>"));
    return html + "</ul>" + TableText.paragraph(data.introduction.outlook());
  }

  private static String describe(Attribute one, Evaluation design) {
    String interval =
        " (%s to %s)"
            .formatted(
                Text.number(design.low(one.name()), 4), Text.number(design.high(one.name()), 4));
    return one.name()
        + ": "
        + one.text(one.of(design), 6)
        + (one.declaration().noisy() ? interval : "");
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
        Stream.of("NOTICE", "LICENSE", "licenses/LICENSE-d3")
            .map(name -> resource(ECHARTS + name))
            .collect(Collectors.joining("\n"));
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
            resource(ECHARTS + "dist/echarts.min.js"),
            SCRIPTS.stream().map(ExplorerHtml::resource).collect(Collectors.joining("\n")));
  }

  private static String resource(String name) {
    URL url = ExplorerHtml.class.getResource(name);
    if (url == null) {
      throw new IllegalStateException("The library's jar lacks " + name + "; build it with Maven");
    }
    return Uncheck.get(() -> IOUtils.toString(url, UTF_8));
  }
}
