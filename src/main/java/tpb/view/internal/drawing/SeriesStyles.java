package tpb.view.internal.drawing;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tpb.optimizers.Optimizers;

/**
 * Chooses the look of series by their names. An optimizer looks the same in every picture. Other
 * series take turns among the colours that no optimizer in their picture has.
 */
public final class SeriesStyles {
  /** Seven colours take turns beside five symbols and patterns, so the first 35 series differ. */
  private static final List<Symbol> SYMBOLS =
      List.of(Symbol.DISC, Symbol.RING, Symbol.SQUARE, Symbol.CROSS, Symbol.DOT);

  /** No two share a colour, and no two share both their symbol and their dash pattern. */
  private static final Map<String, Style> OPTIMIZERS =
      Map.ofEntries(
          Map.entry("tpb-gp", Style.marked(Palette.BLUE, Symbol.DISC, 0)),
          Map.entry("tpb", Style.marked(Palette.GREEN, Symbol.DIAMOND, 1)),
          Map.entry("tpb-paper", Style.marked(Palette.VERMILION, Symbol.TRIANGLE, 0)),
          Map.entry("tpb1", Style.marked(new Color(0x332288), Symbol.WEDGE, 4)),
          Map.entry("tpb2", Style.marked(new Color(0x44AA99), Symbol.PLUS, 3)),
          Map.entry("parego", Style.marked(Palette.ORANGE, Symbol.RING, 1)),
          Map.entry("k-rvea", Style.marked(Palette.PURPLE, Symbol.SQUARE, 3)),
          Map.entry("kta2", Style.marked(Palette.SKY, Symbol.WEDGE, 0)),
          Map.entry("edn-armoea", Style.marked(new Color(0x999933), Symbol.CROSS, 4)),
          Map.entry("motpe", Style.marked(new Color(0x882255), Symbol.PLUS, 2)),
          Map.entry("hmo-cma-es", Style.marked(Palette.BLACK, Symbol.DIAMOND, 4)),
          Map.entry("random", Style.marked(new Color(0x777777), Symbol.CROSS, 2)),
          Map.entry("optuna-gp", Style.marked(new Color(0xAA4499), Symbol.RING, 3)),
          Map.entry("botorch-qlognehvi", Style.marked(new Color(0x8C510A), Symbol.TRIANGLE, 1)),
          Map.entry("pymoo-nsga2", Style.marked(new Color(0x117733), Symbol.SQUARE, 2)));

  private SeriesStyles() {}

  /** Returns a style, with a line and a symbol, for each of the named series of a picture. */
  public static List<Style> of(List<String> names) {
    Style[] styles = new Style[names.size()];
    List<Color> free = new ArrayList<>(Palette.SERIES);
    for (String name : OPTIMIZERS.keySet()) {
      // Only one run of an optimizer gets its look, since a second must differ from it.
      int index = Math.max(names.indexOf(name), names.indexOf(Optimizers.label(name)));
      if (index >= 0) {
        styles[index] = OPTIMIZERS.get(name);
        free.remove(styles[index].color());
      }
    }
    for (int i = 0, turn = 0; i < styles.length; i++) {
      if (styles[i] == null) {
        Color color = free.isEmpty() ? Palette.GREY : free.get(turn % free.size());
        styles[i] = Style.marked(color, SYMBOLS.get(turn++ % SYMBOLS.size()), i);
      }
    }
    return List.of(styles);
  }
}
