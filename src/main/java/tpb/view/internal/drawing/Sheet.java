package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * Charts that are laid out together, with a heading above them and a legend and a caption below.
 */
public final class Sheet {
  /** The width that fills a notebook's page, in CSS pixels. */
  public static final int PAGE_WIDTH = 936;

  private static final int PADDING = 10;
  private static final int MAX_CAPTION_LINES = 12;

  private final List<Chart<?, ?>> charts;
  private final List<Consumer<Graphics2D>> painters;
  private final int width;
  private final int chartsHeight;
  private final String heading;
  private final String caption;

  /** The axes that the panels of a table have in common, and that are lettered only at its edge. */
  public enum Shared {
    /** Every panel has its own axes. */
    NONE,
    /** The panels of a column have the same horizontal axis. */
    X,
    /** The panels of a row have the same vertical axis. */
    Y,
    /** Columns and rows both share their axes. */
    BOTH
  }

  private Sheet(
      List<Chart<?, ?>> charts,
      List<Consumer<Graphics2D>> painters,
      int width,
      int chartsHeight,
      String heading,
      String caption) {
    this.charts = List.copyOf(charts);
    this.painters = painters;
    this.width = width;
    this.chartsHeight = chartsHeight;
    this.heading = heading;
    this.caption = caption;
  }

  /** Lays out any charts row by row, each in a cell whose size follows from the first chart's. */
  public static Sheet grid(int maxColumns, List<Chart<?, ?>> charts) {
    int columns = Math.min(maxColumns, charts.size());
    double shrink = columns == 1 ? 1 : columns == 2 ? 0.9 : 0.72;
    int width = (int) (shrink * charts.get(0).getWidth());
    int height = (int) (Math.max(shrink, 0.8) * charts.get(0).getHeight());
    List<Consumer<Graphics2D>> painters = new ArrayList<>();
    for (int i = 0; i < charts.size(); i++) {
      Chart<?, ?> chart = charts.get(i);
      Rectangle cell = new Rectangle(i % columns * width, i / columns * height, width, height);
      painters.add(g -> paintWithoutLegend(g, chart, cell));
    }
    int rows = (charts.size() + columns - 1) / columns;
    return new Sheet(charts, painters, columns * width, rows * height, "", "");
  }

  /** Like {@link #table}, for panels that fill rows of a given length one after the other. */
  public static Sheet wrapped(
      List<Panel> panels, int columns, int width, int panelHeight, Shared shared) {
    List<List<Panel>> rows = new ArrayList<>();
    for (int start = 0; start < panels.size(); start += columns) {
      rows.add(panels.subList(start, Math.min(panels.size(), start + columns)));
    }
    return table(rows, width, panelHeight, shared);
  }

  /**
   * Lays out rows of panels so that their plotting areas are equal and aligned.
   *
   * @param width the width of the whole sheet, in pixels
   * @param panelHeight the height of each plotting area, in pixels
   */
  public static Sheet table(List<List<Panel>> rows, int width, int panelHeight, Shared shared) {
    record Cell(PanelChart chart, int row, int column, boolean xText, boolean yText) {}
    List<Cell> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        boolean lowest = row + 1 == rows.size() || column >= rows.get(row + 1).size();
        boolean xText = lowest || shared == Shared.NONE || shared == Shared.Y;
        boolean yText = column == 0 || shared == Shared.NONE || shared == Shared.X;
        cells.add(
            new Cell((PanelChart) rows.get(row).get(column).chart(), row, column, xText, yText));
      }
    }
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    int[] left = new int[columns];
    int[] right = new int[columns];
    for (Cell cell : cells) {
      Insets margins = cell.chart.margins(width / columns, panelHeight, cell.xText, cell.yText);
      left[cell.column] = Math.max(left[cell.column], margins.left);
      right[cell.column] = Math.max(right[cell.column], margins.right);
    }
    int panelWidth =
        Math.max(40, (width - IntStream.of(left).sum() - IntStream.of(right).sum()) / columns);
    int[] top = new int[rows.size()];
    int[] bottom = new int[rows.size()];
    for (Cell cell : cells) {
      Insets margins = cell.chart.margins(panelWidth, panelHeight, cell.xText, cell.yText);
      top[cell.row] = Math.max(top[cell.row], margins.top);
      bottom[cell.row] = Math.max(bottom[cell.row], margins.bottom);
    }
    int[] xs = starts(left, panelWidth, right);
    int[] ys = starts(top, panelHeight, bottom);
    List<Chart<?, ?>> charts = new ArrayList<>();
    List<Consumer<Graphics2D>> painters = new ArrayList<>();
    for (Cell cell : cells) {
      Rectangle area =
          new Rectangle(
              xs[cell.column] + left[cell.column],
              ys[cell.row] + top[cell.row],
              panelWidth,
              panelHeight);
      charts.add(cell.chart);
      painters.add(g -> cell.chart.paintAround(g, area, cell.xText, cell.yText));
    }
    return new Sheet(charts, painters, Math.max(width, xs[columns]), ys[rows.size()], "", "");
  }

  /** Returns this sheet with a heading. */
  public Sheet withHeading(String text) {
    return new Sheet(charts, painters, width, chartsHeight, text, caption);
  }

  /** Returns this sheet with a caption, in which each line is a paragraph. */
  public Sheet withCaption(String text) {
    return new Sheet(charts, painters, width, chartsHeight, heading, text.strip());
  }

  /** Returns the charts, row by row. */
  public List<Chart<?, ?>> charts() {
    return charts;
  }

  /** Returns the heading, or else the titles of the charts. */
  public String title() {
    return heading.isEmpty()
        ? charts.stream()
            .map(Chart::getTitle)
            .filter(title -> !title.isEmpty())
            .collect(Collectors.joining("; "))
        : heading;
  }

  /** Returns the caption, which may be empty. */
  public String caption() {
    return caption;
  }

  /** Returns the width, in CSS pixels. */
  public int width() {
    return width;
  }

  /** Returns the height, in CSS pixels. */
  public int height() {
    return heightOf(headingLines())
        + chartsHeight
        + new Legend(charts, width).height()
        + heightOf(captionLines());
  }

  /** Paints the sheet with its upper left corner at the origin. */
  public void paint(Graphics2D page) {
    Graphics2D g = (Graphics2D) page.create();
    Lettering.BOLD.draw(g, headingLines(), width / 2.0, PADDING, Lettering.CENTRE);
    g.translate(0, heightOf(headingLines()));
    painters.forEach(painter -> painter.accept(g));
    Legend legend = new Legend(charts, width);
    legend.paint(g, chartsHeight);
    Lettering.NORMAL.draw(
        g, captionLines(), PADDING, chartsHeight + legend.height(), Lettering.LEFT);
    g.dispose();
  }

  private List<String> headingLines() {
    return Lettering.BOLD.wrap(heading, width - 2.0 * PADDING, 2);
  }

  private List<String> captionLines() {
    return caption
        .lines()
        .flatMap(
            paragraph ->
                Lettering.NORMAL.wrap(paragraph, width - 2.0 * PADDING, MAX_CAPTION_LINES).stream())
        .toList();
  }

  private static int heightOf(List<String> lines) {
    return lines.isEmpty() ? 0 : PADDING + lines.size() * Lettering.NORMAL.lineHeight();
  }

  /** Returns where each row or column starts, and where the last one ends. */
  private static int[] starts(int[] before, int size, int[] after) {
    int[] starts = new int[before.length + 1];
    for (int i = 0; i < before.length; i++) {
      starts[i + 1] = starts[i] + before[i] + size + after[i];
    }
    return starts;
  }

  /** The sheet's one legend replaces those of its XY charts. */
  private static void paintWithoutLegend(Graphics2D sheet, Chart<?, ?> chart, Rectangle cell) {
    Graphics2D g = (Graphics2D) sheet.create();
    g.translate(cell.x, cell.y);
    boolean legend = chart.getStyler().isLegendVisible();
    chart.getStyler().setLegendVisible(legend && !(chart instanceof XYChart));
    try {
      chart.paint(g, cell.width, cell.height);
    } finally {
      chart.getStyler().setLegendVisible(legend);
      g.dispose();
    }
  }
}
