package tpb.core.internal.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.space.Domain;
import tpb.core.internal.space.SearchSpace;

/** Collects the parts of a problem, and refuses a wrong one as soon as it is given. */
public final class DefinitionBuilder {
  /** The most variables that a problem may have. */
  public static final int MAX_VARIABLES = 1000;

  /** The most objectives that a problem may have. */
  public static final int MAX_OBJECTIVES = 30;

  private final List<Domain> variables = new ArrayList<>();
  private final List<Output> objectives = new ArrayList<>();

  /** Tables and spreadsheets match column names whatever their case, so these must differ more. */
  private final Map<String, String> usedNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private @Nullable String name;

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
    claim(name, objectives.size(), MAX_OBJECTIVES, "objectives");
    objectives.add(new Output(name, maximized));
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
        name != null ? name : defaultName, new SearchSpace(variables), List.copyOf(objectives));
  }

  private void claim(String name, int count, int limit, String what) {
    if (count >= limit) {
      throw new IllegalArgumentException("A problem may have at most " + limit + " " + what);
    }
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
