package tpb.definition.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.definition.internal.Formulas.Formula;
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

  /** The most constraints. Each of them has its own model to fit at every step of a search. */
  public static final int MAX_CONSTRAINTS = 200;

  /** The most measurements. Those that a formula reads each have a model too. */
  private static final int MAX_MEASUREMENTS = 200;

  /**
   * Each level of a fidelity has its own models, and needs evaluations to show what it is worth.
   */
  private static final int MAX_FIDELITIES = 4;

  /** A cheaper level would allow more evaluations than the models can learn from. */
  private static final double LEAST_COST_SHARE = 1e-4;

  /** Every candidate of a search is tested against all rules, so many more would slow it down. */
  private static final int MAX_RULES = 100;

  /** A unit must fit beside its name on an axis or in a heading. */
  private static final int MAX_UNIT_LENGTH = 40;

  private final List<Domain> variables = new ArrayList<>();
  private final List<Output> objectives = new ArrayList<>();
  private final List<Output> constraints = new ArrayList<>();
  private final List<Output> measurements = new ArrayList<>();
  private final Map<String, Formula> code = new HashMap<>();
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
    claim(domain.name(), variables.size(), MAX_VARIABLES, "variables");
    variables.add(domain);
  }

  /**
   * Lets a variable apply only under a condition on the variables so far. One that a file has
   * {@code stored} is not searched for a design that meets it.
   */
  public void onlyIf(String name, String condition, boolean stored) {
    int variable = variableIndex(name, "to have a condition");
    if (condition.isBlank()) {
      throw new IllegalArgumentException("The condition of '%s' is blank".formatted(name));
    }
    List<Domain> changed = new ArrayList<>(variables);
    changed.set(variable, changed(variable, traits -> traits.withOnlyIf(condition.strip())));
    if (!stored) {
      SearchSpace.requireCondition(variable, changed);
    }
    variables.set(variable, changed.get(variable));
  }

  /** Declares that all points of a batch share the value of a variable. */
  public void perBatch(String name) {
    int variable = variableIndex(name, "to be shared by a batch");
    variables.set(variable, changed(variable, Traits::withPerBatch));
  }

  /** Declares by how much a built part deviates: in the variable's unit, or in per cent. */
  public void tolerance(String name, double amount, boolean percent) {
    int variable = variableIndex(name, "to have a tolerance");
    if (variables.get(variable).isChoice()) {
      throw new IllegalArgumentException(
          "'%s' is a choice among labels, so it cannot have a tolerance".formatted(name));
    }
    if (!(amount >= 0 && amount < (percent ? 100 : Double.POSITIVE_INFINITY))) {
      throw new IllegalArgumentException(
          "The tolerance of '%s' must be %s, not %s"
              .formatted(
                  name,
                  percent ? "at least 0% and below 100%" : "a finite number of at least 0",
                  Text.number(amount) + (percent ? "%" : "")));
    }
    variables.set(variable, changed(variable, traits -> traits.withTolerance(amount, percent)));
  }

  private Domain changed(int variable, UnaryOperator<Traits> change) {
    return variables.get(variable).with(change.apply(variables.get(variable).traits()));
  }

  private int variableIndex(String name, String purpose) {
    int index = variables.stream().map(Domain::name).toList().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "There is no variable '%s' %s; add it first".formatted(name, purpose));
    }
    return index;
  }

  /** Adds an objective. */
  public void objective(String name, boolean maximized) {
    if (constraints.stream().anyMatch(c -> c.name().equals(name))) {
      throw new IllegalArgumentException(
          "'%s' is a constraint already; to limit an objective, add the objective first"
              .formatted(name));
    }
    claim(name, objectives.size(), MAX_OBJECTIVES, "objectives");
    objectives.add(new Output(name, maximized));
  }

  /**
   * Adds a rule about the variables so far. One that a file has {@code stored} may be ambiguous.
   */
  public void rule(String text, boolean stored) {
    requireRoom(rules.size(), MAX_RULES, "rules");
    if (!stored) {
      SearchSpace.requireRule(text, variables);
    }
    storedRules |= stored;
    rules.add(text);
  }

  /**
   * Adds an objective that is to match a target. The worst distance of interest may be infinite.
   */
  public void match(String name, double target, double within) {
    if (!Double.isFinite(target) || !(within > 0)) {
      throw new IllegalArgumentException(
          "'%s' needs a finite target and a distance above 0, not %s within %s"
              .formatted(name, target, within));
    }
    objective(name, false);
    change(name, o -> o.withTarget(target + 0.0, within));
  }

  /** Adds an output that is only recorded and modelled. */
  public void measurement(String name) {
    claim(name, measurements.size(), MAX_MEASUREMENTS, "measurements");
    measurements.add(new Output(name, false));
  }

  /** Gives an output a formula, which is read by {@link #build}. */
  public void formula(String name, String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("The formula of '%s' is empty".formatted(name));
    }
    setSource(name, "a formula", o -> o.withSource(text.strip(), "", ""));
  }

  /** Gives an output a formula that is Java code. */
  public void formula(String name, Formula formula) {
    setSource(name, "a formula", o -> o);
    code.put(name, formula);
  }

  /** Has an output read from a program's log, or from its standard output if the file is empty. */
  public void pattern(String name, String pattern, String file) {
    setSource(name, "a pattern", o -> o.withSource("", pattern, file));
  }

  /** Declares the levels at which a design can be evaluated. The last one is the truth. */
  public void fidelity(String name, List<String> labels, double[] costs) {
    if (fidelity != null) {
      throw new IllegalArgumentException(
          "A problem has one fidelity, so '%s' cannot be a second beside '%s'"
              .formatted(name, fidelity.name()));
    }
    if (labels.size() < 2 || labels.size() > MAX_FIDELITIES || costs.length != labels.size()) {
      throw new IllegalArgumentException(
          "The fidelity '%s' needs 2 to %s levels with one cost each, not the levels %s with the costs %s"
              .formatted(name, MAX_FIDELITIES, labels, Arrays.toString(costs)));
    }
    double full = costs[costs.length - 1];
    if (!Arrays.stream(costs, 0, costs.length - 1)
        .allMatch(cost -> cost < full && cost / full >= LEAST_COST_SHARE && cost > 0)) {
      throw new IllegalArgumentException(
          "The last level of '%s' is the truth, so each other level must cost less, and at least a ten-thousandth of it; the costs are %s"
              .formatted(name, Arrays.toString(costs)));
    }
    Domain levels = Domains.fidelity(name, labels);
    claim(name, variables.size(), MAX_VARIABLES, "variables");
    fidelity = levels;
    levelCosts = Arrays.stream(costs).boxed().toList();
  }

  /** Declares that an output scatters. */
  public void noisy(String name) {
    if (!change(name, o -> o.withNoise(true, o.noise()))) {
      throw new IllegalArgumentException(
          "There is no objective or constraint '%s' to be noisy; add it first".formatted(name));
    }
  }

  /** Declares that an output scatters with a known standard deviation. */
  public void noisy(String name, double deviation) {
    if (!(deviation > 0 && Double.isFinite(deviation))) {
      throw new IllegalArgumentException(
          "The noise of '%s' is a standard deviation, so it must be above 0, not %s"
              .formatted(name, deviation));
    }
    noisy(name);
    change(name, o -> o.withNoise(true, deviation));
  }

  /** Sets the unit of a variable, an objective or a constraint. */
  public void unit(String name, String unit) {
    if (unit.length() > MAX_UNIT_LENGTH || Text.hasControlCharacter(unit)) {
      throw new IllegalArgumentException(
          "The unit %s of '%s' must be one line of at most %s characters, without tabs"
              .formatted(Text.quote(unit), name, MAX_UNIT_LENGTH));
    }
    if (!usedNames.containsValue(name)) {
      throw new IllegalArgumentException(
          "There is nothing named '%s' to have a unit; the names so far are %s"
              .formatted(name, usedNames.values()));
    }
    variables.replaceAll(v -> v.name().equals(name) ? v.withUnit(unit.strip()) : v);
    change(name, o -> o.withUnit(unit.strip()));
  }

  /** Returns the definition. Without a name of its own, it is named after its objectives. */
  public ProblemDefinition build() {
    if (variables.isEmpty()) {
      throw new IllegalArgumentException("A problem needs at least one variable(name, low, high)");
    }
    if (objectives.isEmpty()) {
      throw new IllegalArgumentException(
          "A problem needs at least one objective: minimize(name) or maximize(name)");
    }
    String defaultName =
        objectives.size() > 2
            ? objectives.size() + " objectives"
            : String.join(" and ", objectives.stream().map(Output::name).toList());
    List<Domain> all = Stream.concat(variables.stream(), Stream.ofNullable(fidelity)).toList();
    List<Output> outputs = outputs();
    Formulas formulas = new Formulas(all, outputs, code);
    List<String> allRules = new ArrayList<>(rules);
    for (int k = 0; k < outputs.size(); k++) {
      Output output = outputs.get(k);
      if (formulas.isComputed(k)) {
        boolean noisy =
            formulas.sources(k).stream().anyMatch(source -> outputs.get(source).noisy());
        change(output.name(), o -> o.withNoise(noisy, 0));
      }
      if (formulas.readsOnlyVariables(k)
          && k >= objectives.size()
          && k < objectives.size() + constraints.size()) {
        allRules.add(
            (Double.isFinite(output.atLeast()) ? output.atLeast() + " <= " : "")
                + output.formula()
                + (Double.isFinite(output.atMost()) ? " <= " + output.atMost() : ""));
      }
    }
    if (IntStream.range(0, outputs.size()).allMatch(formulas::isComputed)) {
      throw new IllegalArgumentException(
          "Every output has a formula, so an evaluation would have nothing to measure");
    }
    return new ProblemDefinition(
        name != null ? name : defaultName,
        new SearchSpace(all, allRules, storedRules),
        List.copyOf(objectives),
        List.copyOf(constraints),
        List.copyOf(measurements),
        formulas,
        levelCosts);
  }

  /** Sets an upper or a lower limit of an output. An unknown name adds a constraint. */
  public void limit(String name, double limit, boolean upper) {
    if (!Double.isFinite(limit)) {
      throw new IllegalArgumentException(
          "The limit of '%s' must be finite, not %s".formatted(name, limit));
    }
    if (variables.stream().anyMatch(v -> v.name().equals(name))) {
      throw new IllegalArgumentException(
          "'%s' is a variable, so limit it by its bounds or by a rule".formatted(name));
    }
    if (measurements.stream().anyMatch(o -> o.name().equals(name))) {
      throw new IllegalArgumentException(
          "'%s' is a measurement, which has no limit; make it a constraint".formatted(name));
    }
    if (objectives.stream().anyMatch(o -> o.name().equals(name) && o.hasTarget())) {
      throw new IllegalArgumentException(
          "'%s' is to match a target, so its limit is a distance: use 'within'".formatted(name));
    }
    if (objectives.stream().anyMatch(o -> o.name().equals(name) && o.maximized() == upper)) {
      throw new IllegalArgumentException(
          "'%s' is %s, so its limit is the worst value of interest: use %s"
              .formatted(
                  name, upper ? "maximized" : "minimized", upper ? "'at least'" : "'at most'"));
    }
    UnaryOperator<Output> limited =
        old -> {
          double atLeast = upper ? old.atLeast() : limit + 0.0;
          double atMost = upper ? limit + 0.0 : old.atMost();
          if (atLeast > atMost) {
            throw new IllegalArgumentException(
                "'%s' cannot be at least %s and at most %s".formatted(name, atLeast, atMost));
          }
          return old.withLimits(atLeast, atMost);
        };
    if (!change(name, limited)) {
      claim(name, constraints.size(), MAX_CONSTRAINTS, "constraints");
      constraints.add(limited.apply(new Output(name, false)));
    }
  }

  /** Changes the output with this name, and returns whether there is one. */
  private boolean change(String name, UnaryOperator<Output> change) {
    UnaryOperator<Output> ifNamed = old -> old.name().equals(name) ? change.apply(old) : old;
    objectives.replaceAll(ifNamed);
    constraints.replaceAll(ifNamed);
    measurements.replaceAll(ifNamed);
    return outputs().stream().anyMatch(o -> o.name().equals(name));
  }

  private List<Output> outputs() {
    return Stream.of(objectives, constraints, measurements).flatMap(List::stream).toList();
  }

  private void setSource(String name, String what, UnaryOperator<Output> change) {
    if (code.containsKey(name)
        || outputs().stream()
            .anyMatch(o -> o.name().equals(name) && !(o.formula() + o.pattern()).isEmpty())) {
      throw new IllegalArgumentException(
          "'%s' has a formula or a pattern already, and can have only one".formatted(name));
    }
    if (!change(name, change)) {
      throw new IllegalArgumentException(
          "There is no output '%s' to have %s; add it first".formatted(name, what));
    }
  }

  private static void requireRoom(int count, int limit, String what) {
    if (count >= limit) {
      throw new IllegalArgumentException("A problem may have at most " + limit + " " + what);
    }
  }

  private void claim(String name, int count, int limit, String what) {
    requireRoom(count, limit, what);
    String earlier = usedNames.putIfAbsent(requireName(name).strip(), name);
    if (earlier != null) {
      throw new IllegalArgumentException(
          "The name '%s' is taken by '%s': names must differ, and in more than letter case"
              .formatted(name, earlier));
    }
  }

  private static String requireName(String name) {
    if (Objects.requireNonNull(name, "A name is null").isBlank()) {
      throw new IllegalArgumentException("The name '" + name + "' is blank");
    }
    return name;
  }
}
