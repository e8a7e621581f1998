package tpb.view.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Locale;
import org.knowm.xchart.style.AxesChartStyler;

/** The fonts and colours that all charts share. */
public final class ChartStyle {
  static final Color TEXT = new Color(0x222222);

  /** The font of axis titles and legends. */
  public static final Font LABEL_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final Color FRAME = new Color(0x666666);
  private static final Color GRID = new Color(0xEBEBEB);
  private static final int MAX_LABEL_LENGTH = 160;

  private ChartStyle() {}

  /** Gives a chart the library's look. */
  public static void apply(AxesChartStyler styler) {
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartFontColor(TEXT);
    styler.setChartTitleFont(LABEL_FONT.deriveFont(Font.BOLD));
    styler.setChartTitleBoxVisible(false);
    styler.setChartPadding(12);
    styler.setPlotBackgroundColor(Color.WHITE);
    styler.setPlotBorderColor(FRAME);
    styler.setPlotGridLinesColor(GRID);
    styler.setPlotGridLinesStroke(new BasicStroke(1));
    styler.setPlotTicksMarksVisible(false);
    styler.setPlotMargin(0);
    styler.setAxisTitleFont(LABEL_FONT);
    styler.setAxisTickLabelsFont(LABEL_FONT.deriveFont(12f));
    styler.setAxisTickLabelsColor(TEXT);
    styler.setAxisTickMarksColor(FRAME);
    styler.setAxisTicksLineVisible(false);
    styler.setXAxisTickMarkSpacingHint(75);
    styler.setYAxisTickMarkSpacingHint(45);
    styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
    styler.setLegendFont(LABEL_FONT);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLocale(Locale.ROOT);
  }

  /** Returns a user's text as one line, shortened if a chart has no room for it. */
  public static String label(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() <= MAX_LABEL_LENGTH ? line : line.substring(0, MAX_LABEL_LENGTH) + "...";
  }
}
