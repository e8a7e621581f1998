package tpb.files.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tpb.core.internal.Text;

/**
 * Finds names in a header. A heading that is the name itself, in any letter case, comes first. Next
 * is one that adds a unit or another library's prefix, or has underscores for spaces.
 */
final class Columns {
  /** The prefixes of Optuna, MLflow, Ray Tune, scikit-learn and Weights and Biases. */
  private static final Pattern PREFIX =
      Pattern.compile("(?i)^(params?|values?|user_attrs|metrics|config)[_./:]");

  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.+?) ?(?:\\((.{1,40})\\)|\\[(.{1,40})]|(?: / ?|, | in )(\\S{1,20})|(%|°\\w))");

  private static final int MAX_HEADING_LENGTH = 1000;

  /**
   * A column that was found.
   *
   * @param unit the unit in its heading, or "" if there is none
   */
  record Column(int index, String unit) {}

  private final List<String> headings;
  private final Map<String, List<Column>> exact = new HashMap<>();
  private final Map<String, List<Column>> loose = new HashMap<>();
  private final Set<String> allNames;

  /** Takes all names that the problem uses, so that none is given another's own column. */
  Columns(List<String> header, List<String> names) {
    headings = header.stream().map(Columns::withoutCommentMark).toList();
    allNames = names.stream().map(Columns::key).collect(Collectors.toSet());
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      add(exact, key(heading), new Column(i, ""));
      if (heading.length() <= MAX_HEADING_LENGTH && !allNames.contains(key(heading))) {
        String bare = PREFIX.matcher(heading).replaceFirst("");
        add(loose, looseKey(bare), new Column(i, ""));
        Matcher withUnit = WITH_UNIT.matcher(bare);
        if (withUnit.matches()) {
          add(loose, looseKey(withUnit.group(1)), new Column(i, unitIn(withUnit)));
        }
      }
    }
  }

  /** Returns the columns that may be meant by a name whose unit, if it has one, is given. */
  List<Column> candidates(String name, String unit) {
    List<Column> found = exact.getOrDefault(key(name), loose.get(looseKey(name)));
    if (found == null && !unit.isEmpty()) {
      found = loose.get(looseKey(name + " " + unit));
    }
    if (found == null && !unit.isEmpty()) {
      found = loose.get(looseKey(name + "/" + unit));
    }
    if (found == null) {
      return List.of();
    }
    List<Column> sameUnit = found.stream().filter(c -> sameUnit(c.unit(), unit)).toList();
    return unit.isEmpty() || sameUnit.isEmpty() ? found : sameUnit;
  }

  /**
   * Returns the column of a name, if there is one.
   *
   * @throws IllegalArgumentException if there are several
   */
  Optional<Column> find(String name, String unit) {
    List<Column> found = candidates(name, unit);
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "Two columns are named '%s', %s and %s; rename the one that is not meant"
              .formatted(name, quoted(found.get(0)), quoted(found.get(1))));
    }
    return found.stream().findFirst();
  }

  /** Optuna names objectives by position, unless it was told their names. */
  Optional<Column> optunaObjective(int objective, int count) {
    boolean optuna = headings.stream().anyMatch(heading -> heading.startsWith("params_"));
    int index = headings.indexOf(count == 1 ? "value" : "values_" + objective);
    return optuna && index >= 0 && !headings.contains("values_" + count)
        ? Optional.of(new Column(index, ""))
        : Optional.empty();
  }

  String heading(int index) {
    return headings.get(index);
  }

  /** Compares units, of which "°C", "degC" and "C" are one, and so are "µm" and "um". */
  static boolean sameUnit(String written, String declared) {
    String a = unitKey(written);
    String b = unitKey(declared);
    // Letter case matters only between milli and mega, and text in capitals does not show it.
    boolean milliForMega =
        a.matches("[mM].+") && !b.startsWith(a.substring(0, 1)) && !a.matches("MM|mpa|MPA|MG|ML");
    return a.equalsIgnoreCase(b) && !milliForMega;
  }

  /** Returns the form in which names and labels are compared. */
  static String key(String name) {
    return fold(withoutCommentMark(name));
  }

  static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }

  private String quoted(Column column) {
    return Text.quote(heading(column.index()));
  }

  private static String unitKey(String unit) {
    return Normalizer.normalize(unit.replace('º', '°'), Normalizer.Form.NFKC)
        .replaceAll("[μΜ]", "u")
        .replaceAll("(?i)per ?cent|pct", "%")
        .replaceAll("(?i)deg(rees?)?(?=.)|[°\\uFFFD](?=[CF])|[\\s^·*()\\[\\]]", "")
        .replace("°", "deg");
  }

  private static String unitIn(Matcher withUnit) {
    int group = 2;
    while (withUnit.group(group) == null) {
      group++;
    }
    return withUnit.group(group).strip();
  }

  private static String looseKey(String name) {
    return key(name).replaceAll("[-_. ]+", " ").strip();
  }

  /** NumPy writes its header as a comment. */
  private static String withoutCommentMark(String heading) {
    String text = Cells.tidy(heading);
    return text.startsWith("# ") ? text.substring(2) : text;
  }

  private static void add(Map<String, List<Column>> index, String key, Column column) {
    index.computeIfAbsent(key, absent -> new ArrayList<>()).add(column);
  }
}
