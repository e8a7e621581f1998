package tpb.view.internal.drawing;

import static tpb.view.internal.drawing.Lettering.NORMAL;
import static tpb.view.internal.drawing.Lettering.SMALL;
import static tpb.view.internal.drawing.Tile.CENTRE;
import static tpb.view.internal.drawing.Tile.END;
import static tpb.view.internal.drawing.Tile.START;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/**
 * One axis of a panel, with its grid lines and their labels.
 *
 * @param whole whether only whole numbers get a tick
 * @param labels the names of the values 0, 1, 2 and so on, if they are not shown as numbers
 */
public record PlotAxis(String title, Range range, boolean whole, @Nullable List<String> labels) {
  /** The share of a panel that the range takes. The margin has room for points at its ends. */
  static final double CONTENT = 0.92;

  private static final int MAX_DIGITS = 17;
  private static final int GAP = 6;

  /** Labels that would have to wrap at a smaller width are slanted instead. */
  private static final int MIN_WRAPPED_WIDTH = 66;

  record Tick(double value, String label) {}

  /** Gives a range of a single value some room on both sides. */
  public PlotAxis {
    if (range.low() == range.high()) {
      double size = Math.abs(range.low());
      range = range.padded(size < Double.MIN_NORMAL ? 1 : size / 10);
    }
  }

  /** Makes an axis of real numbers. */
  public PlotAxis(String title, Range range) {
    this(title, range, false, null);
  }

  /** Returns an axis of categories, which stand at 0, 1, 2 and so on. */
  public static PlotAxis categories(String title, List<String> names) {
    return new PlotAxis(title, new Range(-0.5, names.size() - 0.5), false, names);
  }

  /** Returns this axis as XChart has it now, because a user may change it there. */
  PlotAxis as(String newTitle, @Nullable Double min, @Nullable Double max, boolean logarithmic) {
    Range now =
        new Range(min == null ? range.low() : min, max == null ? range.high() : max, logarithmic);
    return new PlotAxis(newTitle, now, whole, labels);
  }

  /** Returns where a value lies, as a share of the panel's side. */
  double place(double value) {
    return 0.5 + CONTENT * (range.share(value) - 0.5);
  }

  /** Draws it below an area, with fewer ticks or smaller labels if they would overlap. */
  Tile horizontal(int width, int height, boolean lettered) {
    int steps = Math.max(3, width / 70);
    while (steps > 1 && !fit(ticks(steps), width)) {
      steps--;
    }
    List<Tick> ticks = ticks(steps);
    double room =
        labels == null || fit(ticks, width) ? width : CONTENT * width / ticks.size() - GAP;
    boolean slanted = room < Math.min(width, MIN_WRAPPED_WIDTH);
    Tile grid = Tile.EMPTY;
    Tile text = Tile.EMPTY;
    for (Tick tick : slanted ? thinned(ticks, width / 16) : ticks) {
      double x = Math.rint(width * place(tick.value));
      grid = grid.with(Tile.filled(new Rectangle2D.Double(x - 0.5, 0, 1, height), Palette.GRID));
      Tile label =
          slanted
              ? SMALL.line(tick.label, 100).turned(40).at(x + GAP, 4, END, START)
              : SMALL.wrap(tick.label, room, 6, CENTRE).moved(x, 4);
      text = text.with(label);
    }
    Tile name =
        NORMAL.wrap(title, width, 4, CENTRE).moved(width / 2.0, text.bounds().getMaxY() + 4);
    return lettered ? grid.with(text.with(name).moved(0, height)) : grid;
  }

  /** Draws it at the left of an area. */
  Tile vertical(int width, int height, boolean lettered) {
    Tile grid = Tile.EMPTY;
    Tile text = Tile.EMPTY;
    for (Tick tick : thinned(ticks(Math.max(3, height / 48)), height / 11)) {
      double y = Math.rint(height * (1 - place(tick.value)));
      grid = grid.with(Tile.filled(new Rectangle2D.Double(0, y - 0.5, width, 1), Palette.GRID));
      // An axis without a title names its rows by their labels, which may then be wider.
      text =
          text.with(SMALL.line(tick.label, title.isEmpty() ? 300 : 140).at(-GAP, y, END, CENTRE));
    }
    Tile name = NORMAL.wrap(title, height, 4, CENTRE).turned(90);
    text = text.with(name.at(text.bounds().getX() - GAP, height / 2.0, END, CENTRE));
    return lettered ? grid.with(text) : grid;
  }

  /** Returns ticks that divide the range into about so many steps, or one tick for each label. */
  List<Tick> ticks(int steps) {
    List<Tick> ticks = new ArrayList<>();
    if (labels != null) {
      labels.forEach(name -> ticks.add(new Tick(ticks.size(), Lettering.oneLine(name))));
    }
    boolean decades = range.logarithmic() && range.high() / range.low() > 6;
    // A single tick would not show the scale.
    for (int tried = steps; labels == null && ticks.size() < 2 && tried <= steps + 3; tried++) {
      ticks.clear();
      ticks.addAll(decades ? logTicks(tried) : linearTicks(tried));
      // A tick just beyond the range still falls within the panel's margin.
      ticks.removeIf(tick -> !new Range(0.01, 0.99).holds(place(tick.value)));
    }
    return ticks;
  }

  private List<Tick> linearTicks(int steps) {
    double rough =
        Math.max(whole ? 1 : Double.MIN_NORMAL, range.high() / steps - range.low() / steps);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double ratio = rough / decade;
    double step = decade * (ratio <= 1.3 ? 1 : ratio <= 2.8 ? 2 : ratio <= 7 ? 5 : 10);
    double size = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    int digits = (int) Math.max(1, Math.min(MAX_DIGITS, Math.log10(size / step) + 2));
    return IntStream.rangeClosed(0, 2 * steps + 2)
        .mapToDouble(i -> (Math.floor(range.low() / step) + i) * step)
        .distinct()
        .mapToObj(value -> new Tick(value, Text.number(value, digits)))
        .toList();
  }

  private List<Tick> logTicks(int steps) {
    double low = Math.log10(range.low());
    double high = Math.log10(range.high());
    double decades = high - low;
    int stride = (int) Math.ceil(decades / steps);
    List<Tick> ticks = new ArrayList<>();
    for (int power = stride * (int) Math.floor(low / stride); power < high + 1; power += stride) {
      boolean plain = power == 0 || (low >= -4 && high <= 6);
      for (int factor :
          3 * decades <= steps ? List.of(1, 2, 5) : decades < 2 ? List.of(1, 3) : List.of(1)) {
        double value = Double.parseDouble(factor + "e" + power);
        ticks.add(new Tick(value, plain ? Text.number(value) : factor + "e" + power));
      }
    }
    return ticks;
  }

  private static boolean fit(List<Tick> ticks, int width) {
    return ticks.stream().allMatch(t -> ticks.size() * (SMALL.width(t.label) + GAP) <= width + GAP);
  }

  /** Keeps every second tick, or every third and so on, if there are too many. */
  private static List<Tick> thinned(List<Tick> ticks, int most) {
    int stride = 1 + (ticks.size() - 1) / Math.max(1, most);
    return ticks.stream().filter(tick -> ticks.indexOf(tick) % stride == 0).toList();
  }
}
