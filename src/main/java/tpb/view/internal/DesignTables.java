package tpb.view.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.Variable;
import tpb.definition.internal.Output;
import tpb.files.internal.ResultTable;
import tpb.history.internal.TrialRecord;
import tpb.study.Trial;
import tpb.view.internal.PlainTable.PlainColumn;

/** The columns of every table of designs, for the commands and for the Tablesaw tables alike. */
public final class DesignTables {
  /** An answer's further keys give way to these, which mean something when a table is read. */
  private static final List<String> OWN_NAMES =
      List.of("number", "phase", "status", "state", "feasible", "reason", "rank");

  /** A code such as 007, or one too long for a double, stays text. */
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("|-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][-+]?\\d{1,2})?");

  private DesignTables() {}

  /** Returns the front, with an interval for each noisy output. */
  public static PlainTable front(Result result) {
    Problem problem = result.problem();
    List<String> noisy =
        problem.definition().outputs().stream().filter(Output::noisy).map(Output::name).toList();
    return withIntervals(evaluations(problem, result.front()), problem, result.front(), noisy);
  }

  /** Returns evaluations with their numbers, phases and states. */
  public static PlainTable evaluations(Problem problem, List<Evaluation> rows) {
    List<PlainColumn> columns = new ArrayList<>();
    columns.add(own(problem, "number", Integer.class, rows, Evaluation::number));
    columns.add(own(problem, "phase", String.class, rows, Evaluation::phase));
    columns.add(own(problem, "status", String.class, rows, DesignTables::status));
    columns.addAll(designs(problem, rows).columns());
    if (rows.stream().anyMatch(e -> e.failure().isPresent())) {
      columns.add(own(problem, "reason", String.class, rows, e -> e.failure().orElse("")));
    }
    columns.addAll(annotations(problem, rows));
    return new PlainTable(columns);
  }

  /** Returns the standard errors that were given, and whatever else the answers held. */
  public static List<PlainColumn> annotations(Problem problem, List<Evaluation> rows) {
    List<PlainColumn> columns = new ArrayList<>();
    List<TrialRecord> trials = rows.stream().map(e -> e.trialOf(problem)).toList();
    List<String> outputs = problem.definition().outputNames();
    for (String name : outputs) {
      Function<TrialRecord, Double> error = trial -> trial.error(outputs.indexOf(name));
      columns.add(own(problem, name + TrialRecord.ERROR_SUFFIX, Double.class, trials, error));
    }
    columns.removeIf(column -> column.cells().stream().allMatch(Objects::isNull));
    List<String> taken = new ArrayList<>(OWN_NAMES);
    taken.addAll(problem.definition().names());
    for (String key :
        rows.stream().flatMap(e -> e.extras().keySet().stream()).distinct().toList()) {
      String name = key;
      while (taken.stream().anyMatch(name.replaceFirst("^_+", "")::equalsIgnoreCase)) {
        name = "extra_" + name;
      }
      taken.add(name);
      List<String> texts = rows.stream().map(e -> e.extras().getOrDefault(key, "")).toList();
      columns.add(extra(name, texts));
    }
    return columns;
  }

  /** Returns the variables and outputs, and whether each design is feasible if that may vary. */
  public static PlainTable designs(Problem problem, List<? extends Design> rows) {
    List<PlainColumn> columns = variables(problem, rows.stream().map(Design::x).toList());
    for (String name : problem.definition().outputNames()) {
      columns.add(PlainColumn.of(name, Double.class, rows, design -> design.get(name)));
    }
    Predicate<Design> violates =
        d -> problem.definition().isTruth(d.x()) && !d.violations().isEmpty();
    if (!problem.constraints().isEmpty() || rows.stream().anyMatch(violates)) {
      columns.add(own(problem, "feasible", Boolean.class, rows, DesignTables::feasible));
    }
    return new PlainTable(columns);
  }

  /** Returns one design with an interval for every output, and says whether it was evaluated. */
  public static PlainTable estimate(Design design) {
    Problem problem = design.problem();
    List<Design> row = List.of(design);
    String source = design.evaluated() ? "evaluated" : "predicted";
    return withIntervals(designs(problem, row), problem, row, problem.definition().outputNames())
        .with(own(problem, "source", String.class, row, unused -> source));
  }

  /** Returns points that wait to be told, each with its id. */
  public static PlainTable trials(Problem problem, List<Trial> rows) {
    List<PlainColumn> columns = variables(problem, rows.stream().map(Trial::x).toList());
    columns.add(0, own(problem, "id", Integer.class, rows, Trial::id));
    return new PlainTable(columns);
  }

  /** Returns whether a design is feasible, or null if only a further evaluation could tell. */
  public static @Nullable Boolean feasible(Design design) {
    boolean open = design instanceof Evaluation e && e.partial() && e.violations().isEmpty();
    boolean cheap = !design.problem().definition().isTruth(design.x());
    return (open || cheap) ? null : design.feasible();
  }

  private static String status(Evaluation evaluation) {
    return evaluation.succeeded() ? "ok" : evaluation.partial() ? "partial" : "failed";
  }

  private static PlainColumn extra(String name, List<String> texts) {
    return texts.stream().allMatch(text -> PLAIN_NUMBER.matcher(text).matches())
        ? PlainColumn.of(name, Double.class, texts, t -> t.isEmpty() ? null : Double.valueOf(t))
        : PlainColumn.of(name, String.class, texts, text -> text);
  }

  private static PlainTable withIntervals(
      PlainTable table, Problem problem, List<? extends Design> rows, List<String> outputs) {
    for (String name : outputs) {
      table = table.with(own(problem, name + "_low", Double.class, rows, row -> row.low(name)));
      table = table.with(own(problem, name + "_high", Double.class, rows, row -> row.high(name)));
    }
    return table;
  }

  /** Returns one of our own columns, whose name gives way to the problem's names. */
  private static <T, C> PlainColumn own(
      Problem problem, String name, Class<C> type, List<T> rows, Function<T, @Nullable C> cell) {
    return PlainColumn.of(ResultTable.ownColumn(problem, name), type, rows, cell);
  }

  /** A variable's cell is empty where it does not apply. */
  private static List<PlainColumn> variables(Problem problem, List<double[]> given) {
    List<double[]> designs = given.stream().map(problem.definition().space()::blanked).toList();
    List<PlainColumn> columns = new ArrayList<>();
    for (Variable variable : problem.variables()) {
      columns.add(column(variable, designs.stream().map(x -> x[columns.size()]).toList()));
    }
    return columns;
  }

  private static PlainColumn column(Variable variable, List<Double> values) {
    String name = variable.name();
    if (variable.kind() == Variable.Kind.CHOICE) {
      return PlainColumn.of(name, String.class, values, v -> v.isNaN() ? null : variable.text(v));
    }
    // Tablesaw takes the smallest int for a missing value.
    if (variable.kind() == Variable.Kind.INTEGER
        && values.stream()
            .allMatch(v -> v.isNaN() || (v == v.intValue() && v > Integer.MIN_VALUE))) {
      return PlainColumn.of(name, Integer.class, values, v -> v.isNaN() ? null : v.intValue());
    }
    // Steps and levels are written as 100 and 0.0001, instead of 100.0 and 1.0E-4.
    PlainColumn reals = PlainColumn.of(name, Double.class, values, value -> value);
    return new PlainColumn(name, Double.class, reals.cells(), v -> variable.text((Double) v));
  }
}
