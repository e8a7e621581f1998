package tpb.definition.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/** Collects the parts of a problem, and refuses a wrong one as soon as it is given. */
public final class DefinitionBuilder {
  /** The most variables. A model of the search has a length scale to fit for each of them. */
  public static final int MAX_VARIABLES = 1000;

  /** The most objectives. With many more, hardly any design dominates another. */
  public static final int MAX_OBJECTIVES = 30;

  /** The most constraints. Each of them has its own model to fit at every step of a search. */
  public static final int MAX_CONSTRAINTS = 200;

  /** Every candidate of a search is tested against all rules, so many more would slow it down. */
  private static final int MAX_RULES = 100;

  /** A unit must fit beside its name on an axis or in a heading. */
  private static final int MAX_UNIT_LENGTH = 40;

  private final List<Domain> variables = new ArrayList<>();
  private final List<Output> objectives = new ArrayList<>();
  private final List<Output> constraints = new ArrayList<>();
  private final List<String> rules = new ArrayList<>();

  /** Tables and spreadsheets match column names whatever their case, so these must differ more. */
  private final Map<String, String> usedNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private @Nullable String name;
  private boolean storedRules;

  /** Names the problem. */
  public void name(String name) {
    this.name = requireName(name);
  }

  /** Adds a variable. */
  public void variable(Domain domain) {
    claim(domain.name(), variables.size(), MAX_VARIABLES, "variables");
    variables.add(domain);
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

  /** Declares that an objective or a constraint scatters. */
  public void noisy(String name) {
    if (!change(
        name, o -> new Output(name, o.maximized(), o.atLeast(), o.atMost(), true, o.unit()))) {
      throw new IllegalArgumentException(
          "There is no objective or constraint '%s' to be noisy; add it first".formatted(name));
    }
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
    change(
        name,
        o -> new Output(name, o.maximized(), o.atLeast(), o.atMost(), o.noisy(), unit.strip()));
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
    return new ProblemDefinition(
        name != null ? name : defaultName,
        new SearchSpace(variables, rules, storedRules),
        List.copyOf(objectives),
        List.copyOf(constraints));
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
          return new Output(name, old.maximized(), atLeast, atMost, old.noisy(), old.unit());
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
    return Stream.concat(objectives.stream(), constraints.stream())
        .anyMatch(o -> o.name().equals(name));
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
