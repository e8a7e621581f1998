package tpb.view.internal.drawing;

import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.internal.chartpart.Chart;
import tpb.view.internal.drawing.Lettering.Paragraph;

/**
 * Charts that are laid out together, with a heading above them and a legend and a caption below.
 */
public final class Sheet {
  /** The width that fills a notebook's page, in CSS pixels. */
  public static final int PAGE_WIDTH = 936;

  private static final int PADDING = 10;
  private static final int MAX_CAPTION_LINES = 12;

  private final List<Chart<?, ?>> charts = new ArrayList<>();
  private final List<Consumer<Graphics2D>> painters = new ArrayList<>();
  private final int width;
  private final int chartsHeight;
  private String heading = "";
  private String caption = "";

  /** The axes that the panels of a table have in common, and that are lettered only at its edge. */
  public enum Shared {
    /** Every panel has its own axes. */
    NONE,
    /** The panels of a column have the same horizontal axis. */
    X,
    /** The panels of a row also have the same vertical axis. */
    BOTH
  }

  /** Lays out any charts row by row, each in a cell whose size follows from the first chart's. */
  public Sheet(int maxColumns, List<? extends Chart<?, ?>> all) {
    int columns = Math.min(maxColumns, all.size());
    double shrink = columns == 1 ? 1 : columns == 2 ? 0.9 : 0.72;
    int across = (int) (shrink * all.get(0).getWidth());
    int down = (int) (Math.max(shrink, 0.8) * all.get(0).getHeight());
    for (Chart<?, ?> chart : all) {
      int i = charts.size();
      Rectangle cell = new Rectangle(i % columns * across, i / columns * down, across, down);
      charts.add(chart);
      painters.add(g -> Legend.paintWithout(g, chart, cell, in -> chart.paint(in, across, down)));
    }
    width = columns * across;
    chartsHeight = (all.size() + columns - 1) / columns * down;
  }

  /** Makes a sheet of one chart. */
  public Sheet(Chart<?, ?> chart) {
    this(1, List.of(chart));
  }

  /**
   * Lays out rows of panels as a table, in which their plotting areas are equal and aligned.
   *
   * @param minWidth the width of the whole sheet, in pixels, unless the panels need more
   * @param panelHeight the height of each plotting area, in pixels
   */
  public Sheet(List<List<Panel>> rows, int minWidth, int panelHeight, Shared shared) {
    record Place(Panel panel, int row, int column, boolean xText, boolean yText) {}
    List<Place> places = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        boolean lowest = row + 1 == rows.size() || column >= rows.get(row + 1).size();
        boolean xText = lowest || shared == Shared.NONE;
        boolean yText = column == 0 || shared != Shared.BOTH;
        places.add(new Place(rows.get(row).get(column), row, column, xText, yText));
      }
    }
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    // Each column and each row has a margin before it, at an even index, and one after it.
    int[] across = new int[2 * columns];
    for (Place at : places) {
      Insets margins = at.panel.margins(minWidth / columns, panelHeight, at.xText, at.yText);
      widen(across, at.column, margins.left, margins.right);
    }
    int panelWidth = Math.max(40, (minWidth - IntStream.of(across).sum()) / columns);
    int[] down = new int[2 * rows.size()];
    for (Place at : places) {
      Insets margins = at.panel.margins(panelWidth, panelHeight, at.xText, at.yText);
      widen(down, at.row, margins.top, margins.bottom);
    }
    for (Place at : places) {
      Rectangle area = new Rectangle(panelWidth, panelHeight);
      area.setLocation(start(across, at.column, panelWidth), start(down, at.row, panelHeight));
      charts.add(at.panel);
      painters.add(g -> at.panel.paintAround(g, area, at.xText, at.yText));
    }
    width = Math.max(minWidth, start(across, columns, panelWidth));
    chartsHeight = start(down, rows.size(), panelHeight);
  }

  /** Returns a table of panels in even rows, with no more width than they need. */
  public static Sheet wrapped(List<Panel> panels, int maxColumns, int panelHeight, Shared shared) {
    List<List<Panel>> rows = evenRows(panels, maxColumns);
    return new Sheet(rows, widthFor(rows.get(0).size()), panelHeight, shared);
  }

  /** Splits items into as few rows as a limit on their length allows, and fills these evenly. */
  public static <T> List<List<T>> evenRows(List<T> items, int maxLength) {
    int rows = (items.size() + maxLength - 1) / maxLength;
    int length = (items.size() + rows - 1) / rows;
    return IntStream.iterate(0, start -> start < items.size(), start -> start + length)
        .mapToObj(start -> items.subList(start, Math.min(items.size(), start + length)))
        .toList();
  }

  /** Returns a width that gives few columns of panels no more room than they need. */
  public static int widthFor(int columns) {
    return Math.min(PAGE_WIDTH, 200 + 320 * columns);
  }

  /** Sets the heading. */
  public Sheet heading(String text) {
    heading = text;
    return this;
  }

  /** Adds sentences to the caption. Empty ones are skipped, and a line break starts a paragraph. */
  public Sheet say(String... sentences) {
    caption =
        Stream.concat(Stream.of(caption), Stream.of(sentences))
            .filter(sentence -> !sentence.isBlank())
            .collect(Collectors.joining(" "));
    return this;
  }

  /** Adds a sentence that says how many things the picture leaves out, if it does. */
  public Sheet sayLeftOut(int shown, int all, String things) {
    return shown >= all
        ? this
        : say("Only %s of the %s %s are shown.".formatted(shown, all, things));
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

  /** Returns the width, in CSS pixels. */
  public int width() {
    return width;
  }

  /** Returns the height, in CSS pixels. */
  public int height() {
    int legend = new Legend(charts, width).height();
    return heightOf(headingLines()) + chartsHeight + legend + heightOf(captionLines());
  }

  /** Paints the sheet with its upper left corner at the origin. */
  public void paint(Graphics2D page) {
    Graphics2D g = (Graphics2D) page.create();
    headingLines().draw(g, width / 2.0, PADDING, Lettering.CENTRE);
    g.translate(0, heightOf(headingLines()));
    painters.forEach(painter -> painter.accept(g));
    Legend legend = new Legend(charts, width);
    legend.paint(g, chartsHeight);
    captionLines().draw(g, PADDING, chartsHeight + legend.height(), Lettering.LEFT);
    g.dispose();
  }

  private Paragraph headingLines() {
    return Lettering.BOLD.wrap(heading, width - 2.0 * PADDING, 2);
  }

  private Paragraph captionLines() {
    List<String> lines = new ArrayList<>();
    for (String paragraph : caption.lines().toList()) {
      lines.addAll(
          Lettering.NORMAL.wrap(paragraph, width - 2.0 * PADDING, MAX_CAPTION_LINES).lines());
    }
    return new Paragraph(Lettering.NORMAL, lines);
  }

  private static int heightOf(Paragraph text) {
    return text.lines().isEmpty() ? 0 : PADDING + text.height();
  }

  private static void widen(int[] margins, int index, int before, int after) {
    margins[2 * index] = Math.max(margins[2 * index], before);
    margins[2 * index + 1] = Math.max(margins[2 * index + 1], after);
  }

  /** Returns where the plotting areas of a row or column start, or where the last margin ends. */
  private static int start(int[] margins, int index, int size) {
    return index * size + IntStream.of(margins).limit(2L * index + 1).sum();
  }
}
