package tpb.view.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/**
 * An XChart chart that letters its own axes and title. XChart draws the series, but it can neither
 * name categories on a numeric axis, nor wrap a long title, nor align the panels of a matrix.
 */
final class PanelChart extends XYChart {
  private static final Color CLEAR = new Color(0, true);
  private static final int PADDING = 8;

  private final Scale x;
  private final Scale y;
  private final List<Label> labels;
  private final String subtitle;
  private final String note;
  private final @Nullable ColourMap colourMap;

  record Label(String text, double x, double y, double alignment) {}

  PanelChart(
      Scale x,
      Scale y,
      List<Label> labels,
      String subtitle,
      String note,
      @Nullable ColourMap colourMap) {
    super(520, 390);
    this.x = x;
    this.y = y;
    this.labels = labels;
    this.subtitle = subtitle;
    this.note = note;
    this.colourMap = colourMap;
    ChartStyle.apply(styler);
    styler.setXAxisLogarithmic(x.logarithmic()).setYAxisLogarithmic(y.logarithmic());
    styler.setXAxisMin(x.low()).setXAxisMax(x.high()).setYAxisMin(y.low()).setYAxisMax(y.high());
    styler.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    styler.setChartTitleVisible(false).setChartPadding(0);
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    styler.setPlotContentSize(colourMap == null ? 0.92 : 0.95);
    // This stops XChart from computing ticks, which never ends on a very narrow range.
    styler
        .setXAxisTickMarkSpacingHint(Integer.MAX_VALUE)
        .setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    int rest = height;
    if (styler.isLegendVisible()) {
      Legend legend = new Legend(List.of(this), width);
      rest -= legend.height();
      legend.paint(g, rest);
    }
    // The margins depend on how the text wraps, which depends on the margins; twice is enough.
    Rectangle area = new Rectangle(width, rest);
    for (int pass = 0; pass < 2; pass++) {
      Insets margins = margins(area.width, area.height, true, true);
      area =
          new Rectangle(
              margins.left,
              margins.top,
              Math.max(1, width - margins.left - margins.right),
              Math.max(1, rest - margins.top - margins.bottom));
    }
    paintAround(g, area, true, true);
  }

  /** Returns the room that is needed around a plotting area of this size. */
  Insets margins(int width, int height, boolean xText, boolean yText) {
    return new Insets(
        PADDING
            + titleLines(width).size() * titleLettering(width).lineHeight()
            + subtitleLines(width).size() * Lettering.SMALL.lineHeight()
            + (getTitle().isEmpty() ? 0 : 4),
        yText ? PADDING + yLabels(height).room() : 0,
        xText ? PADDING + xLabels(width).room() : 0,
        2 * PADDING + (colourMap == null ? 0 : colourMap.keyWidth()));
  }

  /** Paints the series into an area, and the text around it. */
  void paintAround(Graphics2D g, Rectangle area, boolean xText, boolean yText) {
    double content = styler.getPlotContentSize();
    Scale xScale = xScale();
    Scale yScale = yScale();
    DoubleUnaryOperator toX =
        v -> area.getCenterX() + content * area.width * (xScale.fraction(v) - 0.5);
    DoubleUnaryOperator toY =
        v -> area.getCenterY() - content * area.height * (yScale.fraction(v) - 0.5);
    AxisLabels below = xLabels(area.width);
    AxisLabels left = yLabels(area.height);
    if (colourMap != null) {
      colourMap.paint(g, area, content);
    } else {
      g.setColor(styler.getPlotGridLinesColor());
      g.setStroke(new BasicStroke(1));
      for (Scale.Tick tick : below.ticks()) {
        double at = toX.applyAsDouble(tick.value());
        g.draw(new Line2D.Double(at, area.y, at, area.getMaxY()));
      }
      for (Scale.Tick tick : left.ticks()) {
        double at = toY.applyAsDouble(tick.value());
        g.draw(new Line2D.Double(area.x, at, area.getMaxX(), at));
      }
    }
    paintSeries(g, area);
    if (xText) {
      below.paintBelow(g, area, toX);
    }
    if (yText) {
      left.paintLeft(g, area, toY);
    }
    Lettering small = Lettering.SMALL;
    List<String> second = subtitleLines(area.width);
    double top = area.y - 4.0 - second.size() * small.lineHeight();
    small.draw(g, second, area.getCenterX(), top, Lettering.CENTRE);
    List<String> title = titleLines(area.width);
    Lettering lettering = titleLettering(area.width);
    lettering.draw(
        g, title, area.getCenterX(), top - title.size() * lettering.lineHeight(), Lettering.CENTRE);
    small.draw(
        g, small.wrap(note, area.width, 2), area.getCenterX(), area.y + 4.0, Lettering.CENTRE);
    for (Label label : labels) {
      small.drawOnWhite(
          g, label.text, toX.applyAsDouble(label.x), toY.applyAsDouble(label.y), label.alignment);
    }
  }

  private void paintSeries(Graphics2D g, Rectangle area) {
    int width = getWidth();
    int height = getHeight();
    boolean legend = styler.isLegendVisible();
    Graphics2D inside = (Graphics2D) g.create();
    inside.translate(area.x, area.y);
    styler.setLegendVisible(false);
    try {
      super.paint(inside, area.width, area.height);
    } finally {
      inside.dispose();
      styler.setLegendVisible(legend);
      setWidth(width);
      setHeight(height);
    }
  }

  private static Lettering titleLettering(int width) {
    return width < 260 ? Lettering.SMALL_BOLD : Lettering.BOLD;
  }

  private List<String> titleLines(int width) {
    return titleLettering(width).wrap(getTitle(), width + 2.0 * PADDING - 4, 4);
  }

  private List<String> subtitleLines(int width) {
    return Lettering.SMALL.wrap(subtitle, width + 2.0 * PADDING - 4, 3);
  }

  private AxisLabels xLabels(int width) {
    return AxisLabels.horizontal(xScale(), getXAxisTitle(), width);
  }

  /** An axis without a title names its rows by their labels, which may then be wider. */
  private AxisLabels yLabels(int height) {
    return AxisLabels.vertical(
        yScale(),
        getYAxisTitle(),
        height,
        getYAxisTitle().isEmpty() ? 300 : y.labels() == null ? 150 : 135);
  }

  // The styler is asked each time, because a user may change the range through XChart.
  private Scale xScale() {
    XYStyler now = getStyler();
    return new Scale(
        Objects.requireNonNullElse(now.getXAxisMin(), x.low()),
        Objects.requireNonNullElse(now.getXAxisMax(), x.high()),
        now.isXAxisLogarithmic(),
        x.whole(),
        x.labels());
  }

  private Scale yScale() {
    XYStyler now = getStyler();
    return new Scale(
        Objects.requireNonNullElse(now.getYAxisMin(), y.low()),
        Objects.requireNonNullElse(now.getYAxisMax(), y.high()),
        now.isYAxisLogarithmic(),
        y.whole(),
        y.labels());
  }
}
