package tpb.files.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tpb.common.internal.Spelling;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.history.internal.TrialRecord;

/**
 * Finds names in a header. A heading that is the name itself, in any letter case, comes first. Next
 * is one that adds a unit or another library's prefix, or has underscores for spaces. Last comes
 * Optuna's name for an objective's position.
 */
final class Columns {
  /** The prefixes of Optuna, MLflow, Ray Tune, scikit-learn and Weights and Biases. */
  private static final Pattern PREFIX =
      Pattern.compile("(?i)^(params?|values?|user_attrs|metrics|config)[_./:]");

  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "^(.+?) ?(?:\\((.{1,40})\\)|\\[(.{1,40})]|(?: / ?|, | in )(\\S{1,20})|(%|°\\w))$");

  /** The headings of columns that may say why a run failed, the likeliest first. */
  static final String NOTES =
      "reason|status_reason|fail_reason|failure_reason|note|notes|comment|comments|remark|remarks";

  /** The columns that our own tables and sheets have besides those of the problem, and notes. */
  private static final String OWN_HEADINGS =
      "_*(id|well|number|phase|feasible|" + Status.HEADINGS + "|" + NOTES + ")|";

  private static final int MAX_HEADING_LENGTH = 1000;

  /**
   * A column that was found.
   *
   * @param unit the unit in its heading, or "" if there is none
   */
  record Column(int index, String unit) {}

  final List<String> headings;
  private final Map<String, List<Column>> exact = new HashMap<>();
  private final Map<String, List<Column>> loose = new HashMap<>();
  private final Map<String, String> units = new HashMap<>();
  private final Map<String, Integer> byPosition = new HashMap<>();

  private final Map<String, List<Integer>> others = new HashMap<>();

  Columns(ProblemDefinition problem, List<String> header) {
    headings = header.stream().map(Columns::withoutCommentMark).toList();
    problem.space().domains().forEach(variable -> units.put(variable.name(), variable.unit()));
    for (Output output : problem.outputs()) {
      units.put(output.name(), output.unit());
      units.putIfAbsent(output.name() + TrialRecord.ERROR_SUFFIX, output.unit());
    }
    // A heading that is one of the problem's names is never taken for another of them.
    Set<String> allNames = units.keySet().stream().map(Columns::key).collect(Collectors.toSet());
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      add(exact, key(heading), new Column(i, ""));
      if (heading.length() <= MAX_HEADING_LENGTH && !allNames.contains(key(heading))) {
        String bare = PREFIX.matcher(heading).replaceFirst("");
        add(loose, looseKey(bare), new Column(i, ""));
        Matcher withUnit = WITH_UNIT.matcher(bare);
        if (withUnit.matches()) {
          String name = looseKey(withUnit.group(1));
          add(loose, name, new Column(i, withUnit.replaceFirst("$2$3$4$5").strip()));
        }
      }
    }
    // Optuna names objectives by position, unless it was told their names.
    int count = problem.objectives().size();
    if (headings.stream().anyMatch(h -> h.startsWith("params_"))
        && !headings.contains("values_" + count)) {
      for (int m = 0; m < count; m++) {
        int index = headings.indexOf(count == 1 ? "value" : "values_" + m);
        byPosition.put(problem.objectives().get(m).name(), index);
      }
    }
  }

  /** Returns those of the names that have no column. */
  List<String> missing(List<String> names) {
    return names.stream()
        .filter(n -> named(n).isEmpty() && byPosition.getOrDefault(n, -1) < 0)
        .toList();
  }

  /**
   * Returns the column of a name, whose index is -1 if there is none.
   *
   * @throws IllegalArgumentException if there are several
   */
  Column find(String name) {
    List<Column> all = named(name);
    if (all.size() > 1) {
      throw Text.fault(
          "Two columns are named '%s', %s and %s; rename the one that is not meant",
          name, quoted(all.get(0).index()), quoted(all.get(1).index()));
    }
    return all.isEmpty() ? new Column(byPosition.getOrDefault(name, -1), "") : all.get(0);
  }

  /**
   * Returns whether a heading that means nothing else may stand for a name.
   *
   * @param anyHeading whether every such heading counts, or only one that resembles the name
   */
  boolean mayHaveRenamed(String name, boolean anyHeading) {
    Set<Integer> taken = taken();
    return IntStream.range(0, headings.size())
        .filter(i -> !taken.contains(i) && !key(headings.get(i)).matches(OWN_HEADINGS))
        .mapToObj(i -> looseKey(WITH_UNIT.matcher(headings.get(i)).replaceFirst("$1")))
        .anyMatch(heading -> anyHeading || Spelling.isNear(heading, looseKey(name)));
  }

  /**
   * Returns the headings of a study's own table that stand among its variables, but are unknown.
   */
  List<String> unknownVariables(List<Output> outputs) {
    int end = outputs.stream().mapToInt(o -> indexOf(o.name())).filter(i -> i >= 0).min().orElse(0);
    Set<Integer> taken = taken();
    boolean ours = Collections.indexOfSubList(headings, List.of("number", "phase", "status")) == 0;
    return IntStream.range(3, ours ? end : 0)
        .filter(i -> !taken.contains(i))
        .mapToObj(headings::get)
        .toList();
  }

  int indexOf(String name) {
    return find(name).index();
  }

  /** Returns the columns with any of the headings between the bars, except the problem's own. */
  List<Integer> others(String names) {
    Stream<Column> found =
        Stream.of(names.split("\\|", -1))
            .flatMap(name -> loose.getOrDefault(looseKey(name), List.of()).stream());
    return others.computeIfAbsent(
        names, absent -> found.map(Column::index).filter(i -> !taken().contains(i)).toList());
  }

  String quoted(int index) {
    return Text.quote(headings.get(index));
  }

  /** Returns the columns whose headings may mean a name. */
  List<Column> named(String name) {
    String unit = units.getOrDefault(name, "");
    List<Column> named = exact.getOrDefault(key(name), loose.get(looseKey(name)));
    // Our own sheets add the unit in this way, whatever brackets the name itself has.
    named = named == null ? exact.get(key(Text.withUnit(name, unit))) : named;
    if (named == null) {
      List<Column> withSlash = loose.getOrDefault(looseKey(name + "/" + unit), List.of());
      named = loose.getOrDefault(looseKey(name + " " + unit), withSlash);
    }
    List<Column> sameUnit = named.stream().filter(c -> Units.same(c.unit(), unit)).toList();
    return unit.isEmpty() || sameUnit.isEmpty() ? named : sameUnit;
  }

  private Set<Integer> taken() {
    Stream<Column> columns = units.keySet().stream().flatMap(name -> named(name).stream());
    return columns.map(Column::index).collect(Collectors.toSet());
  }

  /** Returns the form in which names are compared. */
  static String key(String name) {
    return CellText.fold(withoutCommentMark(name));
  }

  private static String looseKey(String name) {
    return key(name).replaceAll("[-_. ]+", " ").strip();
  }

  /** NumPy writes its header as a comment. */
  private static String withoutCommentMark(String heading) {
    String text = CellText.tidy(heading);
    return text.startsWith("# ") ? text.substring(2) : text;
  }

  private static void add(Map<String, List<Column>> index, String key, Column column) {
    index.computeIfAbsent(key, absent -> new ArrayList<>()).add(column);
  }
}
