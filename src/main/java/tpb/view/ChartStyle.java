package tpb.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.style.AxesChartStyler;

/** The fonts, colours and line patterns that all charts share. */
final class ChartStyle {
  static final Color TEXT = new Color(0x222222);
  static final Font LABEL_FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final Color FRAME = new Color(0x666666);
  private static final Color GRID = new Color(0xEBEBEB);
  private static final int MAX_LABEL_LENGTH = 80;

  /** Five patterns cycle beside the seven colours, so that the first 35 lines all differ. */
  private static final List<float[]> DASHES =
      List.of(
          new float[] {1, 0}, // Stands for a solid line.
          new float[] {8, 4},
          new float[] {2, 3},
          new float[] {9, 3, 2, 3},
          new float[] {4, 3});

  private ChartStyle() {}

  static void apply(AxesChartStyler styler) {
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

  static BasicStroke stroke(int index) {
    float[] dashes = index % DASHES.size() == 0 ? null : DASHES.get(index % DASHES.size());
    return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  /** Returns a user's text as one line, shortened if a chart has no room for it. */
  static String label(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() <= MAX_LABEL_LENGTH ? line : line.substring(0, MAX_LABEL_LENGTH) + "...";
  }
}
