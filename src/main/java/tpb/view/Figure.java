package tpb.view;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.io.function.Uncheck;
import org.knowm.xchart.internal.chartpart.Chart;
import tpb.common.internal.Text;
import tpb.storage.internal.AtomicFiles;
import tpb.view.internal.drawing.Sheet;
import tpb.view.internal.drawing.Tile;

/**
 * One or more XChart charts in a grid, with one legend below them. As the last value of a
 * notebook's cell, it is shown as a picture.
 *
 * <pre>{@code
 * Figure.sideBySide(Plots.front(result), Plots.hypervolume(result)).save("run.png");
 * }</pre>
 */
public final class Figure {
  private static final int MAX_PANELS = 64;

  /** Twice the nominal size stays sharp on dense screens and in print. */
  private static final int PIXELS_PER_UNIT = 2;

  /** A figure with more pixels is drawn at its nominal size, to keep notebooks quick to open. */
  private static final int MAX_SHARP_AREA = 1_500_000;

  private final List<Sheet> sheets;

  /** Makes a figure of sheets that stand one below the other. */
  Figure(Sheet... sheets) {
    this.sheets = List.of(sheets);
  }

  /** Returns a figure of one chart. */
  public static Figure of(Chart<?, ?> chart) {
    return new Figure(new Sheet(chart));
  }

  /** Returns the plots in one row. */
  public static Figure sideBySide(Plot... plots) {
    return grid(plots.length, Arrays.stream(plots).map(Plot::figure).toList());
  }

  /** Returns the figures' charts in one row. */
  public static Figure sideBySide(Figure... figures) {
    return grid(MAX_PANELS, List.of(figures));
  }

  /**
   * Returns the figures' charts row by row. Every panel takes its size from the first chart.
   *
   * @param columns the number of panels in a row, at least 1
   * @throws IllegalArgumentException unless there are 1 to 64 charts and at least one column
   */
  public static Figure grid(int columns, List<Figure> figures) {
    List<Chart<?, ?>> charts = figures.stream().flatMap(one -> one.charts().stream()).toList();
    if (columns < 1 || charts.isEmpty() || charts.size() > MAX_PANELS) {
      throw Text.fault(
          "A figure needs at least 1 column and 1 to %s charts, but got %s columns and %s charts",
          MAX_PANELS, columns, charts.size());
    }
    String caption = paragraphs(figures.stream().map(Figure::caption));
    return new Figure(Sheet.grid(columns, charts).say(caption));
  }

  /** Returns the charts themselves; changing one changes the figure. */
  public List<Chart<?, ?>> charts() {
    return sheets.stream().flatMap(Sheet::charts).toList();
  }

  /** Returns the sentences below the charts, such as a verdict; empty if there are none. */
  public String caption() {
    return paragraphs(sheets.stream().map(Sheet::caption));
  }

  /** Returns the nominal width, in CSS pixels. */
  public int width() {
    return (int) tile().bounds().getWidth();
  }

  /** Returns the nominal height, in CSS pixels. */
  public int height() {
    return (int) tile().bounds().getHeight();
  }

  /** Returns a PNG picture at twice the nominal size, unless that size exceeds 1.5 megapixels. */
  public byte[] png() {
    return png(PIXELS_PER_UNIT, 0);
  }

  /**
   * Returns a PNG picture at the nominal size, which takes a fraction of the time.
   *
   * @hidden
   */
  public byte[] draftPng() {
    return png(1, 0.85f);
  }

  /** PNG is lossless. A speed of 0 asks for the strongest compression, and 1 for none. */
  private synchronized byte[] png(int sharpScale, float speed) {
    Tile tile = tile();
    int width = (int) tile.bounds().getWidth();
    int height = (int) tile.bounds().getHeight();
    int scale = (long) width * height > MAX_SHARP_AREA ? 1 : sharpScale;
    var image = new BufferedImage(scale * width, scale * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(scale, scale);
    tile.paint(g);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(speed);
    writer.setOutput(new MemoryCacheImageOutputStream(bytes));
    Uncheck.run(() -> writer.write(null, new IIOImage(image, null, null), settings));
    return bytes.toByteArray();
  }

  /** Returns an SVG document, with its text as outlines so that it needs no fonts. */
  public synchronized String svg() {
    VectorGraphics2D g = new VectorGraphics2D();
    tile().paint(g);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PageSize page = new PageSize(width(), height());
    Uncheck.run(() -> new SVGProcessor().getDocument(g.getCommands(), page).writeTo(bytes));
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /** Like {@link #save(Path)}. */
  public Path save(String file) {
    return save(Path.of(file));
  }

  /**
   * Saves the figure as PNG or SVG, by the file's extension, and returns the file. An existing file
   * is replaced.
   *
   * @throws IllegalArgumentException if the name ends in neither .png nor .svg
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public Path save(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw new IllegalArgumentException("The file name '" + file + "' must end in .png or .svg");
    }
    AtomicFiles.write(file, name.endsWith(".png") ? png() : svg().getBytes(StandardCharsets.UTF_8));
    return file;
  }

  @Override
  public String toString() {
    Stream<String> titles = sheets.stream().flatMap(Sheet::titles).filter(text -> !text.isEmpty());
    return paragraphs(Stream.of("Figure: " + String.join("; ", titles.toList()), caption()));
  }

  private static String paragraphs(Stream<String> texts) {
    return texts.filter(text -> !text.isEmpty()).distinct().collect(Collectors.joining("\n"));
  }

  private Tile tile() {
    return Tile.column(0.5, sheets.stream().map(Sheet::tile));
  }
}
