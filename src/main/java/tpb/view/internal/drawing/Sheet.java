package tpb.view.internal.drawing;

import static tpb.view.internal.drawing.Lettering.NORMAL;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * A table of charts, with a heading above, and a legend and a caption below. The plotting areas are
 * equal and aligned. An axis that neighbours share is lettered once, at the left or at the bottom.
 */
public final class Sheet {
  /** The width that fills a notebook's page, in CSS pixels. */
  public static final int PAGE_WIDTH = 936;

  private static final int PADDING = 10;
  private static final int MAX_CAPTION_LINES = 12;
  private static final int SMALL_SYMBOLS = 6;

  /** The title and the horizontal axis of a chart take about this height. */
  private static final int TEXT_HEIGHT = 100;

  private final List<? extends List<? extends Chart<?, ?>>> rows;
  private final int minWidth;
  private final int height;
  private String heading = "";
  private String caption = "";

  /**
   * Makes a sheet of rows of charts.
   *
   * @param minWidth the width of the whole sheet, in pixels, unless the panels need more
   * @param height the height of each plotting area, in pixels
   */
  public Sheet(List<? extends List<? extends Chart<?, ?>>> rows, int minWidth, int height) {
    this.rows = rows;
    this.minWidth = minWidth;
    this.height = height;
  }

  /** Makes a sheet of one chart, at that chart's size. */
  public Sheet(Chart<?, ?> chart) {
    this(List.of(List.of(chart)), chart.getWidth(), chart.getHeight() - TEXT_HEIGHT);
  }

  /** Lays out any charts row by row, at a size that follows from the first chart's. */
  public static Sheet grid(int maxColumns, List<Chart<?, ?>> charts) {
    int columns = Math.min(maxColumns, charts.size());
    double shrink = columns == 1 ? 1 : columns == 2 ? 0.9 : 0.72;
    int width = (int) (shrink * columns * charts.get(0).getWidth());
    int height = (int) (Math.max(shrink, 0.8) * charts.get(0).getHeight());
    return new Sheet(rowsOf(charts, columns), width, height - TEXT_HEIGHT);
  }

  /** Returns a {@link #table} of panels in even rows. */
  public static Sheet wrapped(List<Panel> panels, int maxColumns, int height) {
    return table(evenRows(panels, maxColumns), height);
  }

  /** Returns a table that fills the page's width, or about half of it for a single column. */
  public static Sheet table(List<List<Panel>> rows, int height) {
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    if (columns > 2 || height < 200) {
      rows.forEach(row -> row.forEach(panel -> panel.getStyler().setMarkerSize(SMALL_SYMBOLS)));
    }
    return new Sheet(rows, columns == 1 ? Panel.WIDTH : PAGE_WIDTH, height);
  }

  /** Splits items into as few rows as a limit on their length allows, and fills these evenly. */
  public static <T> List<List<T>> evenRows(List<T> items, int maxLength) {
    int rows = (items.size() + maxLength - 1) / maxLength;
    return rowsOf(items, (items.size() + rows - 1) / rows);
  }

  /** Sets the heading. */
  public Sheet heading(String text) {
    heading = text;
    return this;
  }

  /** Adds text to the caption, in which a line break starts a paragraph. */
  public Sheet say(String text) {
    caption = (caption + " " + text).strip();
    return this;
  }

  /** Adds a sentence to the caption if it applies. */
  public Sheet sayIf(boolean applies, String sentence) {
    return applies ? say(sentence) : this;
  }

  /** Adds a sentence that says how many things the picture leaves out, if it does. */
  public Sheet sayLeftOut(int shown, int all, String things) {
    return sayIf(shown < all, "Only %s of the %s %s are shown.".formatted(shown, all, things));
  }

  /** Returns the charts, row by row. */
  public Stream<Chart<?, ?>> charts() {
    return rows.stream().flatMap(List::stream);
  }

  /** Returns the heading, or else the titles of the charts. */
  public Stream<String> titles() {
    return heading.isEmpty() ? charts().map(Chart::getTitle) : Stream.of(heading);
  }

  /** Returns the caption, which may be empty. */
  public String caption() {
    return caption;
  }

  /** Lays out the whole sheet anew, because a user may have changed its charts. */
  public Tile tile() {
    Tile body = body();
    double width = body.bounds().getWidth() - 2 * PADDING;
    Tile title = Lettering.BOLD.wrap(heading, width, MAX_CAPTION_LINES, Tile.CENTRE).padded(4);
    Stream<Tile> text =
        caption.lines().map(p -> NORMAL.wrap(p, width, MAX_CAPTION_LINES, Tile.START));
    Tile below = new Tile(width, 1, g -> {}).above(Tile.column(Tile.START, text)).padded(PADDING);
    return Tile.column(
        Tile.CENTRE, Stream.of(title, body, Legend.of(charts().toList(), width), below));
  }

  /** The text around the areas is measured at a trial width, and the areas share what is left. */
  private Tile body() {
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    int[] lefts = new int[columns];
    int right = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        Rectangle trial = cell(row, column, minWidth / columns).bounds().getBounds();
        lefts[column] = Math.max(lefts[column], -trial.x);
        right = Math.max(right, trial.x + trial.width - minWidth / columns);
      }
    }
    Arrays.parallelPrefix(lefts, Integer::sum);
    int width = Math.max(40, (minWidth - lefts[columns - 1]) / columns - right);
    Tile body = new Tile(minWidth, 0, g -> {});
    for (int row = 0; row < rows.size(); row++) {
      Tile strip = Tile.EMPTY;
      for (int column = 0; column < rows.get(row).size(); column++) {
        int left = lefts[column] + column * (width + right);
        strip = strip.with(cell(row, column, width).moved(left, 0));
      }
      body = body.above(strip);
    }
    return body;
  }

  private Tile cell(int row, int column, int width) {
    Chart<?, ?> chart = rows.get(row).get(column);
    if (!(chart instanceof Panel panel)) {
      int whole = height + TEXT_HEIGHT;
      Consumer<Graphics2D> own =
          g -> Legend.paintWithout(chart, () -> chart.paint(g, width, whole));
      return new Tile(width, whole, own).moved(0, -TEXT_HEIGHT / 4.0);
    }
    List<? extends Chart<?, ?>> next = row + 1 < rows.size() ? rows.get(row + 1) : List.of();
    Chart<?, ?> below = column < next.size() ? next.get(column) : null;
    Chart<?, ?> left = column > 0 ? rows.get(row).get(column - 1) : null;
    boolean sharesX = below instanceof Panel other && other.across().equals(panel.across());
    boolean sharesY = left instanceof Panel other && other.up().equals(panel.up());
    return panel.tile(width, Math.max(1, height), !sharesX, !sharesY);
  }

  private static <T> List<List<T>> rowsOf(List<T> items, int length) {
    return IntStream.iterate(0, start -> start < items.size(), start -> start + length)
        .mapToObj(start -> items.subList(start, Math.min(items.size(), start + length)))
        .toList();
  }
}
