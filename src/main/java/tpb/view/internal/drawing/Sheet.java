package tpb.view.internal.drawing;

import java.awt.Insets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.internal.chartpart.Chart;
import tpb.view.internal.drawing.Panel.Framed;

/** Charts that are laid out together, with a heading above, and a legend and a caption below. */
public final class Sheet {
  /** The width that fills a notebook's page, in CSS pixels. */
  public static final int PAGE_WIDTH = 936;

  private static final int PADDING = 10;
  private static final int MAX_CAPTION_LINES = 12;

  private final List<Chart<?, ?>> charts = new ArrayList<>();
  private Tile body = Tile.space(0, 0);
  private String heading = "";
  private String caption = "";

  /** Lays out any charts row by row, each in a cell whose size follows from the first chart's. */
  public Sheet(int maxColumns, List<? extends Chart<?, ?>> all) {
    int columns = Math.min(maxColumns, all.size());
    double shrink = columns == 1 ? 1 : columns == 2 ? 0.9 : 0.72;
    int width = (int) (shrink * all.get(0).getWidth());
    int height = (int) (Math.max(shrink, 0.8) * all.get(0).getHeight());
    for (Chart<?, ?> chart : all) {
      Tile cell =
          new Tile(width, height, Legend.replacing(chart, g -> chart.paint(g, width, height)));
      int row = charts.size() / columns;
      body = body.with(cell, charts.size() % columns * width, row * height);
      charts.add(chart);
    }
  }

  /** Makes a sheet of one chart. */
  public Sheet(Chart<?, ?> chart) {
    this(1, List.of(chart));
  }

  /**
   * Lays out rows of panels as a table, in which their plotting areas are equal and aligned. An
   * axis that neighbours have in common is lettered once, at the left or at the bottom.
   *
   * @param minWidth the width of the whole sheet, in pixels, unless the panels need more
   * @param height the height of each plotting area, in pixels
   */
  public Sheet(List<List<Panel>> rows, int minWidth, int height) {
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    int[] lefts = new int[columns];
    int right = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        Insets margins = frame(rows, row, column, minWidth / columns, height).get().margins();
        lefts[column] = Math.max(lefts[column], margins.left);
        right = Math.max(right, margins.right);
      }
    }
    Arrays.parallelPrefix(lefts, Integer::sum);
    int width = Math.max(40, (minWidth - lefts[columns - 1]) / columns - right);
    body = Tile.space(Math.max(minWidth, lefts[columns - 1] + columns * (width + right)), 0);
    for (int row = 0; row < rows.size(); row++) {
      Tile strip = Tile.space(0, 0);
      int top = 0;
      for (int column = 0; column < rows.get(row).size(); column++) {
        // The panel is framed again when it is painted, because a user may have changed it.
        Supplier<Framed> panel = frame(rows, row, column, width, height);
        Insets margins = panel.get().margins();
        Tile area = new Tile(0, height + margins.bottom, g -> panel.get().painter().accept(g));
        strip = strip.with(area, lefts[column] + column * (width + right), 0);
        top = Math.max(top, margins.top);
      }
      body = body.with(strip, 0, body.height() + top);
      charts.addAll(rows.get(row));
    }
    if (columns > 2 || height < 200) {
      charts.forEach(chart -> chart.getStyler().setMarkerSize(Symbol.SMALL_SIZE));
    }
  }

  /** Returns a table of panels in even rows. */
  public static Sheet wrapped(List<Panel> panels, int maxColumns, int height) {
    return table(evenRows(panels, maxColumns), height);
  }

  /** Returns a table that fills the page's width, or about half of it for a single column. */
  public static Sheet table(List<List<Panel>> rows, int height) {
    boolean single = rows.stream().allMatch(row -> row.size() == 1);
    return new Sheet(rows, single ? Panel.WIDTH : PAGE_WIDTH, height);
  }

  /** Splits items into as few rows as a limit on their length allows, and fills these evenly. */
  public static <T> List<List<T>> evenRows(List<T> items, int maxLength) {
    int rows = (items.size() + maxLength - 1) / maxLength;
    int length = (items.size() + rows - 1) / rows;
    return IntStream.iterate(0, start -> start < items.size(), start -> start + length)
        .mapToObj(start -> items.subList(start, Math.min(items.size(), start + length)))
        .toList();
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
  public List<Chart<?, ?>> charts() {
    return charts;
  }

  /** Returns the heading, or else the titles of the charts. */
  public Stream<String> titles() {
    return heading.isEmpty() ? charts.stream().map(Chart::getTitle) : Stream.of(heading);
  }

  /** Returns the caption, which may be empty. */
  public String caption() {
    return caption;
  }

  /** Returns the whole sheet, ready to paint. */
  public Tile tile() {
    double width = body.width() - 2 * PADDING;
    List<Tile> lines = new ArrayList<>(List.of(Tile.space(width, 0)));
    caption
        .lines()
        .forEach(text -> lines.addAll(Lettering.NORMAL.lines(text, width, MAX_CAPTION_LINES)));
    Tile title = Lettering.BOLD.wrap(heading, width, 2).lowered(PADDING);
    Tile legend = Legend.of(charts, (int) body.width());
    Tile text = Tile.column(Tile.START, lines).lowered(PADDING);
    return Tile.column(List.of(title, body, legend, text, Tile.space(0, PADDING)));
  }

  private static Supplier<Framed> frame(
      List<List<Panel>> rows, int row, int column, int width, int height) {
    Panel panel = rows.get(row).get(column);
    List<Panel> below = row + 1 < rows.size() ? rows.get(row + 1) : List.of();
    boolean xText = column >= below.size() || !below.get(column).x.equals(panel.x);
    boolean yText = column == 0 || !rows.get(row).get(column - 1).y.equals(panel.y);
    return () -> panel.framed(width, height, xText, yText);
  }
}
