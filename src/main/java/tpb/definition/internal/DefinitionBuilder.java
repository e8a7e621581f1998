package tpb.definition.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Lazy;
import tpb.common.internal.Text;
import tpb.definition.internal.Formulas.Code;
import tpb.space.internal.Domain;
import tpb.space.internal.Domains;
import tpb.space.internal.SearchSpace;
import tpb.space.internal.Traits;

/** Collects the parts of a problem, and refuses a wrong one as soon as it is given. */
public final class DefinitionBuilder {
  /** The most variables. A model of the search has a length scale to fit for each of them. */
  public static final int MAX_VARIABLES = 1000;

  /** The most objectives. With many more, hardly any design dominates another. */
  public static final int MAX_OBJECTIVES = 30;

  /**
   * The most constraints, and the most measurements. Each may have a model to fit at every step.
   */
  public static final int MAX_CONSTRAINTS = 200;

  /** Each level of a fidelity has its own models, and needs evaluations to show its worth. */
  private static final int MAX_FIDELITIES = 4;

  /** A cheaper level would allow more evaluations than the models can learn from. */
  private static final double LEAST_COST_SHARE = 1e-4;

  /** Every candidate of a search is tested against all rules, so many more would slow it down. */
  private static final int MAX_RULES = 100;

  /** A unit must fit beside its name on an axis or in a heading. */
  private static final int MAX_UNIT_LENGTH = 40;

  private final List<Domain> variables = new ArrayList<>();
  private final List<OutputDraft> objectives = new ArrayList<>();
  private final List<OutputDraft> constraints = new ArrayList<>();
  private final List<OutputDraft> measurements = new ArrayList<>();
  private final Map<String, OutputDraft> outputs = new HashMap<>();
  private final Map<String, Code> code = new HashMap<>();
  private final List<String> rules = new ArrayList<>();

  /** Tables and spreadsheets match column names whatever their case, so these must differ more. */
  private final Map<String, String> usedNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private @Nullable String name;
  private boolean storedRules;
  private @Nullable Domain fidelity;
  private List<Double> levelCosts = List.of();

  /** Names the problem. */
  public void name(String name) {
    this.name = requireName(name);
  }

  /** Adds a variable. */
  public void variable(Domain domain) {
    claim(domain.name(), variables, MAX_VARIABLES, "variables");
    variables.add(domain);
  }

  /**
   * Lets a variable apply only under a condition on the variables so far. One that a file has
   * {@code stored} is not searched for a design that meets it.
   */
  public void onlyIf(String name, String condition, boolean stored) {
    int j = variableIndex(name, "to have a condition");
    Validate.isTrue(!condition.isBlank(), "The condition of '%s' is blank", name);
    List<Domain> changed = new ArrayList<>(variables);
    changed.set(j, variables.get(j).change(t -> t.withOnlyIf(condition.strip())));
    if (!stored) {
      SearchSpace.requireCondition(j, changed);
    }
    variables.set(j, changed.get(j));
  }

  /** Declares that all points of a batch share the value of a variable. */
  public void perBatch(String name) {
    int j = variableIndex(name, "to be shared by a batch");
    variables.set(j, variables.get(j).change(Traits::withPerBatch));
  }

  /** Declares by how much a built part deviates: in the variable's unit, or in per cent. */
  public void tolerance(String name, double amount, boolean percent) {
    int j = variableIndex(name, "to have a tolerance");
    if (variables.get(j).isChoice()) {
      throw Text.fault("'%s' is a choice among labels, so it cannot have a tolerance", name);
    } else if (!(amount >= 0 && amount < (percent ? 100 : Double.POSITIVE_INFINITY))) {
      String allowed = percent ? "at least 0% and below 100%" : "a finite number of at least 0";
      String given = Text.number(amount) + (percent ? "%" : "");
      throw Text.fault("The tolerance of '%s' must be %s, not %s", name, allowed, given);
    }
    variables.set(j, variables.get(j).change(t -> t.withTolerance(amount, percent)));
  }

  /** Declares the levels at which a design can be evaluated. The last one is the truth. */
  public void fidelity(String name, List<String> labels, double[] costs) {
    if (fidelity != null) {
      throw Text.fault(
          "A problem has one fidelity, so '%s' cannot be a second beside '%s'",
          name, fidelity.name());
    } else if (labels.size() < 2
        || labels.size() > MAX_FIDELITIES
        || costs.length != labels.size()) {
      throw Text.fault(
          "The fidelity '%s' needs 2 to %s levels with one cost each, not the levels %s with the costs %s",
          name, MAX_FIDELITIES, labels, Arrays.toString(costs));
    }
    int truth = costs.length - 1;
    if (!Arrays.stream(costs, 0, truth)
        .allMatch(
            cost -> cost > 0 && cost < costs[truth] && cost / costs[truth] >= LEAST_COST_SHARE)) {
      throw Text.fault(
          "The last level of '%s' is the truth, so each other level must cost less, and at least a ten-thousandth of it; the costs are %s",
          name, Arrays.toString(costs));
    }
    Domain levels = Domains.choice(name, labels).fixedAt(truth);
    claim(name, variables, MAX_VARIABLES, "variables");
    fidelity = levels;
    levelCosts = Arrays.stream(costs).boxed().toList();
  }

  /** Adds a rule about the variables so far. One that a file has stored may be ambiguous. */
  public void rule(String text, boolean stored) {
    Validate.isTrue(rules.size() < MAX_RULES, "A problem may have at most %s rules", MAX_RULES);
    if (!stored) {
      SearchSpace.parse(List.of(text), variables, false);
    }
    storedRules |= stored;
    rules.add(text);
  }

  /** Adds an objective. */
  public void objective(String name, boolean maximized) {
    if (constraints.contains(outputs.get(name))) {
      throw Text.fault(
          "'%s' is a constraint already; to limit an objective, add the objective first", name);
    }
    add(name, objectives, MAX_OBJECTIVES, "objectives").maximized = maximized;
  }

  /** Adds an objective that is to match a target, within a distance that may be infinite. */
  public void match(String name, double target, double within) {
    if (!Double.isFinite(target) || !(within > 0)) {
      throw Text.fault(
          "'%s' needs a finite target and a distance above 0, not %s within %s",
          name, target, within);
    }
    objective(name, false);
    output(name, "a target").match(target + 0.0, within);
  }

  /** Sets an upper or a lower limit of an output. An unknown name adds a constraint. */
  public void limit(String name, double limit, boolean upper) {
    Validate.finite(limit, "The limit of '%s' must be finite, not %s", name, limit);
    OutputDraft output = outputs.get(name);
    if (variables.stream().anyMatch(v -> v.name().equals(name))) {
      throw Text.fault("'%s' is a variable, so limit it by its bounds or by a rule", name);
    } else if (output == null) {
      output = add(name, constraints, MAX_CONSTRAINTS, "constraints");
    } else if (measurements.contains(output)) {
      throw Text.fault("'%s' is a measurement, which has no limit; make it a constraint", name);
    } else if (!Double.isNaN(output.target)) {
      throw Text.fault("'%s' is to match a target, so its limit is a distance: use 'within'", name);
    } else if (objectives.contains(output) && output.maximized == upper) {
      throw Text.fault(
          "'%s' is %s, so its limit is the worst value of interest: use %s",
          name, upper ? "maximized" : "minimized", upper ? "'at least'" : "'at most'");
    }
    output.limit(upper ? output.atLeast : limit + 0.0, upper ? limit + 0.0 : output.atMost);
  }

  /** Adds an output that is only recorded and modelled. */
  public void measurement(String name) {
    add(name, measurements, MAX_CONSTRAINTS, "measurements");
  }

  /** Gives an output a formula, which is read by {@link #build}. */
  public void formula(String name, String text) {
    Validate.isTrue(!text.isBlank(), "The formula of '%s' is empty", name);
    withoutSource(name, "a formula").formula = text.strip();
  }

  /** Gives an output a formula that is Java code. */
  public void formula(String name, Code formula) {
    code.put(withoutSource(name, "a formula").name, formula);
  }

  /** Has an output read from a program's log, or from its standard output if the file is empty. */
  public void pattern(String name, String pattern, String file) {
    OutputDraft output = withoutSource(name, "a pattern");
    output.pattern = pattern;
    output.file = file;
  }

  /** Declares that an output scatters. */
  public void noisy(String name) {
    if (!outputs.containsKey(name)) {
      throw Text.fault("There is no objective or constraint '%s' to be noisy; add it first", name);
    }
    outputs.get(name).noisy = true;
  }

  /** Declares that an output scatters with a known standard deviation. */
  public void noisy(String name, double deviation) {
    if (!(deviation > 0 && Double.isFinite(deviation))) {
      throw Text.fault(
          "The noise of '%s' is a standard deviation, so it must be above 0, not %s",
          name, deviation);
    }
    noisy(name);
    output(name, "noise").noise = deviation;
  }

  /** Sets the unit of a variable or an output. */
  public void unit(String name, String unit) {
    if (unit.length() > MAX_UNIT_LENGTH || Text.hasControlCharacter(unit)) {
      throw Text.fault(
          "The unit %s of '%s' must be one line of at most %s characters, without tabs",
          Text.quote(unit), name, MAX_UNIT_LENGTH);
    } else if (!usedNames.containsValue(name)) {
      throw Text.fault(
          "There is nothing named '%s' to have a unit; the names so far are %s",
          name, usedNames.values());
    } else if (outputs.containsKey(name)) {
      outputs.get(name).unit = unit.strip();
    }
    variables.replaceAll(v -> v.name().equals(name) ? v.change(t -> t.withUnit(unit.strip())) : v);
  }

  /** Returns the definition. Without a name of its own, it is named after its objectives. */
  public ProblemDefinition build() {
    Validate.isTrue(!variables.isEmpty(), "A problem needs at least one variable(name, low, high)");
    if (objectives.isEmpty()) {
      throw Text.fault("A problem needs at least one objective: minimize(name) or maximize(name)");
    }
    List<Domain> all = Stream.concat(variables.stream(), Stream.ofNullable(fidelity)).toList();
    List<OutputDraft> drafts =
        Stream.of(objectives, constraints, measurements).flatMap(List::stream).toList();
    List<String> allRules = new ArrayList<>(rules);
    Supplier<SearchSpace> space = new Lazy<>(() -> new SearchSpace(all, allRules, storedRules));
    Formulas formulas = new Formulas(all, space, finished(drafts), code);
    if (IntStream.range(0, drafts.size()).allMatch(formulas::isComputed)) {
      throw Text.fault(
          "Every output has a formula, so an evaluation would have nothing to measure");
    }
    for (int k = 0; k < drafts.size(); k++) {
      OutputDraft output = drafts.get(k);
      if (formulas.isComputed(k)) {
        output.noisy = formulas.sources(k).stream().anyMatch(source -> drafts.get(source).noisy);
        output.noise = 0;
      }
      if (formulas.readsOnlyVariables(k) && constraints.contains(output)) {
        allRules.add(output.asRule());
      }
    }
    List<String> goals = objectives.stream().map(objective -> objective.name).toList();
    String byGoals = goals.size() > 2 ? goals.size() + " objectives" : String.join(" and ", goals);
    return new ProblemDefinition(
        name != null ? name : byGoals,
        space.get(),
        finished(objectives),
        finished(constraints),
        finished(measurements),
        formulas,
        levelCosts);
  }

  private static List<Output> finished(List<OutputDraft> drafts) {
    return drafts.stream().map(OutputDraft::finished).toList();
  }

  private int variableIndex(String name, String purpose) {
    int index = variables.stream().map(Domain::name).toList().indexOf(name);
    Validate.isTrue(index >= 0, "There is no variable '%s' %s; add it first", name, purpose);
    return index;
  }

  private OutputDraft output(String name, String what) {
    return Optional.ofNullable(outputs.get(name))
        .orElseThrow(
            () -> Text.fault("There is no output '%s' to have %s; add it first", name, what));
  }

  private OutputDraft withoutSource(String name, String what) {
    OutputDraft output = output(name, what);
    if (code.containsKey(name) || !(output.formula + output.pattern).isEmpty()) {
      throw Text.fault("'%s' has a formula or a pattern already, and can have only one", name);
    }
    return output;
  }

  private OutputDraft add(String name, List<OutputDraft> group, int limit, String what) {
    claim(name, group, limit, what);
    OutputDraft output = new OutputDraft(name);
    group.add(output);
    outputs.put(name, output);
    return output;
  }

  private void claim(String name, List<?> group, int limit, String what) {
    Validate.isTrue(group.size() < limit, "A problem may have at most %s %s", limit, what);
    String earlier = usedNames.putIfAbsent(requireName(name).strip(), name);
    if (earlier != null) {
      throw Text.fault(
          "The name '%s' is taken by '%s': names must differ, and in more than letter case",
          name, earlier);
    }
  }

  private static String requireName(String name) {
    Objects.requireNonNull(name, "A name is null");
    Validate.isTrue(!name.isBlank(), "The name '%s' is blank", name);
    return name;
  }
}
