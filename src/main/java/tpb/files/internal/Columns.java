package tpb.files.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tpb.core.internal.Text;
import tpb.core.internal.definition.ProblemDefinition;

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
          "(.+?) ?(?:\\((.{1,40})\\)|\\[(.{1,40})]|(?: / ?|, | in )(\\S{1,20})|(%|°\\w))");

  private static final List<String> NOTE_HEADINGS =
      List.of(
          "reason",
          "status_reason",
          "fail_reason",
          "failure_reason",
          "note",
          "notes",
          "comment",
          "comments");

  private static final int MAX_HEADING_LENGTH = 1000;

  /**
   * A column that was found.
   *
   * @param unit the unit in its heading, or "" if there is none
   * @param byPosition whether its heading gives an objective's position instead of its name
   */
  record Column(int index, String unit, boolean byPosition) {}

  private final List<String> headings;
  private final Map<String, List<Column>> exact = new HashMap<>();
  private final Map<String, List<Column>> loose = new HashMap<>();
  private final Map<String, String> units = new HashMap<>();
  private final Map<String, Optional<Column>> found = new HashMap<>();
  private final List<String> objectives;
  private final Map<String, Integer> statuses = new LinkedHashMap<>();
  private final List<Integer> notes = new ArrayList<>();

  Columns(ProblemDefinition problem, List<String> header) {
    headings = header.stream().map(Columns::withoutCommentMark).toList();
    objectives = problem.objectiveNames();
    problem.space().domains().forEach(variable -> units.put(variable.name(), variable.unit()));
    problem.outputs().forEach(output -> units.put(output.name(), output.unit()));
    // A heading that is one of the problem's names is never taken for another of them.
    Set<String> allNames = units.keySet().stream().map(Columns::key).collect(Collectors.toSet());
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      add(exact, key(heading), new Column(i, "", false));
      if (heading.length() <= MAX_HEADING_LENGTH && !allNames.contains(key(heading))) {
        String bare = PREFIX.matcher(heading).replaceFirst("");
        add(loose, looseKey(bare), new Column(i, "", false));
        Matcher withUnit = WITH_UNIT.matcher(bare);
        if (withUnit.matches()) {
          add(loose, looseKey(withUnit.group(1)), new Column(i, unitIn(withUnit), false));
        }
      }
    }
  }

  /** Returns those of the names that have no column. */
  List<String> missing(List<String> names) {
    return names.stream().filter(name -> candidates(name).isEmpty()).toList();
  }

  /** Returns the columns that may be meant by a name. */
  List<Column> candidates(String name) {
    String unit = units.getOrDefault(name, "");
    List<Column> named = exact.getOrDefault(key(name), loose.get(looseKey(name)));
    if (named == null && !unit.isEmpty()) {
      named =
          loose.getOrDefault(looseKey(name + " " + unit), loose.get(looseKey(name + "/" + unit)));
    }
    if (named == null) {
      return optunaObjective(objectives.indexOf(name));
    }
    List<Column> sameUnit = named.stream().filter(c -> Units.same(c.unit(), unit)).toList();
    return unit.isEmpty() || sameUnit.isEmpty() ? named : sameUnit;
  }

  /**
   * Returns the column of a name, if there is one.
   *
   * @throws IllegalArgumentException if there are several
   */
  Optional<Column> find(String name) {
    if (!found.containsKey(name)) {
      List<Column> all = candidates(name);
      if (all.size() > 1) {
        throw new IllegalArgumentException(
            "Two columns are named '%s', %s and %s; rename the one that is not meant"
                .formatted(name, quoted(all.get(0).index()), quoted(all.get(1).index())));
      }
      found.put(name, all.stream().findFirst());
    }
    return found.getOrDefault(name, Optional.empty());
  }

  /** Returns the index of a name's column, or -1. */
  int indexOf(String name) {
    return find(name).map(Column::index).orElse(-1);
  }

  /** Looks for statuses and notes in the columns that are not taken by the problem's names. */
  void findStatusesAndNotes(Set<Integer> taken) {
    Stream.concat(Status.HEADINGS.stream(), Status.FLAGS.stream())
        .forEach(name -> findOwn(name, taken).ifPresent(index -> statuses.put(name, index)));
    NOTE_HEADINGS.forEach(name -> findOwn(name, taken).ifPresent(notes::add));
  }

  Map<String, Integer> statuses() {
    return statuses;
  }

  List<Integer> notes() {
    return notes;
  }

  List<String> headings() {
    return headings;
  }

  String quoted(int index) {
    return Text.quote(headings.get(index));
  }

  /** Puts underscores before a heading of our own until it is none of the problem's names. */
  static String ownName(Collection<String> names, String name) {
    return names.stream().map(Columns::key).anyMatch(key(name)::equals)
        ? ownName(names, "_" + name)
        : name;
  }

  private Optional<Integer> findOwn(String name, Set<Integer> taken) {
    return candidates(ownName(units.keySet(), name)).stream()
        .map(Column::index)
        .filter(index -> !taken.contains(index))
        .findFirst();
  }

  private static String key(String name) {
    return CellText.fold(withoutCommentMark(name));
  }

  /** Optuna names objectives by position, unless it was told their names. */
  private List<Column> optunaObjective(int objective) {
    boolean optuna = headings.stream().anyMatch(heading -> heading.startsWith("params_"));
    int index = headings.indexOf(objectives.size() == 1 ? "value" : "values_" + objective);
    return optuna
            && objective >= 0
            && index >= 0
            && !headings.contains("values_" + objectives.size())
        ? List.of(new Column(index, "", true))
        : List.of();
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
    String text = CellText.tidy(heading);
    return text.startsWith("# ") ? text.substring(2) : text;
  }

  private static void add(Map<String, List<Column>> index, String key, Column column) {
    index.computeIfAbsent(key, absent -> new ArrayList<>()).add(column);
  }
}
