package tpb.view.internal.plots;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tpb.core.PassRate;
import tpb.view.internal.drawing.Palette;
import tpb.view.internal.drawing.Panel;
import tpb.view.internal.drawing.Sheet;

/** The share of a design's built copies that is lost to each tolerance. */
public final class TolerancePlot {
  private static final int MAX_BARS = 30;

  private TolerancePlot() {}

  /** Returns a bar for each tolerance of the section's design. */
  public static Sheet of(Section section, Map<String, ? extends Number> requirements) {
    PassRate rate = section.view().result().model().passRate(section.centre(), requirements);
    if (rate.losses().isEmpty()) {
      throw new IllegalArgumentException("No variable of the design has a tolerance");
    }
    Map<String, Double> losses = new LinkedHashMap<>();
    rate.losses().entrySet().stream()
        .limit(MAX_BARS)
        .forEach(loss -> losses.put(loss.getKey(), 100 * loss.getValue()));
    double end = Math.max(2, 100 * (1 - rate.share()));
    Panel bars =
        Panel.bars(
            "Which tolerance costs most", "copies lost, in % of all", end, losses, Palette.BLUE);
    boolean unlimited = requirements.isEmpty() && section.view().problem().constraints().isEmpty();
    return Sheet.wrapped(List.of(bars), 1, 40 + 22 * losses.size())
        .say(rate + ".")
        .say("The bars split the bad copies by how much of the scatter each part causes.")
        .sayIf(
            unlimited && rate.low() == 1,
            "Without a constraint or a requirement, every copy is good.")
        .sayLeftOut(MAX_BARS, rate.losses().size(), "tolerances");
  }
}
