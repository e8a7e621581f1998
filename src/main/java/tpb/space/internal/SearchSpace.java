package tpb.space.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.common.internal.Bounds;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;

/**
 * The designs that exist, and the map between them and coordinates. A <em>design</em> holds the
 * user's value of every variable. <em>Coordinates</em> are what an optimizer moves: they leave the
 * fixed variables out, and each {@link Domain} defines its own. A design is <em>admitted</em> if
 * every variable may take its value and every rule holds. For real variables in a box, the map
 * changes no bit. A variable that does not apply in a design holds its {@link Domain#placeholder},
 * and has the middle of its range as its coordinate.
 */
public final class SearchSpace {
  private final List<Domain> domains;
  private final List<String> names;
  private final List<String> rules;
  private final Applicability applicability;

  /** The rules, over variables of which the {@link #held} ones are fixed. */
  private final Rules parsed;

  private final Map<Integer, Double> held;
  private final int[] free;
  private final List<Domain> axes;
  private final Bounds designBounds;
  private final Bounds bounds;
  private final RuleRepair repair;
  private final UniformSampler sampler;

  /**
   * Takes the variables in the order of a design.
   *
   * @param stored whether a journal or model holds the rules. Such a file must always open, so its
   *     rules may be ambiguous, and no design has to obey them.
   * @throws IllegalArgumentException if a rule cannot be read, or no design obeys them all
   */
  public SearchSpace(List<Domain> variables, List<String> rules, boolean stored) {
    this(variables, rules, parse(rules, variables, stored), Map.of(), List.of());
    if (hasRules() && !stored) {
      repair.anchors();
    }
  }

  private SearchSpace(
      List<Domain> variables,
      List<String> rules,
      List<Rule> statements,
      Map<Integer, Double> held,
      List<double[]> admitted) {
    this.held = held;
    this.domains = List.copyOf(variables);
    this.rules = List.copyOf(rules);
    names = domains.stream().map(Domain::name).toList();
    applicability = new Applicability(domains);
    List<Domain> narrowed = new ArrayList<>(domains);
    held.forEach((j, value) -> narrowed.set(j, domains.get(j).fixedAt(value)));
    parsed = new Rules(narrowed, statements, applicability);
    free = IntStream.range(0, domains.size()).filter(j -> !domains.get(j).isFixed()).toArray();
    axes = Arrays.stream(free).mapToObj(domains::get).toList();
    designBounds = Bounds.of(domains, Domain::lower, Domain::upper);
    bounds = Bounds.of(axes, Domain::lowerCoordinate, Domain::upperCoordinate);
    repair = new RuleRepair(parsed, admitted);
    sampler = new UniformSampler(parsed, repair);
  }

  /**
   * Returns a space with the same coordinates that offers only designs with these values. It admits
   * the same designs as this one, so that earlier evaluations keep their worth.
   *
   * @param values by the index of their variable
   * @throws IllegalArgumentException if a value is not allowed, or the rules then leave no design
   */
  public SearchSpace holding(Map<Integer, Double> values) {
    Map<Integer, Double> all = new TreeMap<>(held);
    values.forEach((j, value) -> all.put(j, domains.get(j).require(value)));
    SearchSpace space = new SearchSpace(domains, rules, parsed.all, all, List.of());
    try {
      space.repair.anchors();
    } catch (IllegalArgumentException noDesign) {
      StringJoiner given = new StringJoiner(" and ");
      all.forEach(
          (j, value) -> given.add(domains.get(j).name() + " = " + domains.get(j).shortText(value)));
      throw Text.fault("%s with %s", noDesign.getMessage(), given);
    }
    return space;
  }

  /** Returns the variables that a batch must share, and whose values are not settled yet. */
  public int[] shared() {
    return Arrays.stream(free)
        .filter(j -> domains.get(j).traits().perBatch() && !held.containsKey(j))
        .toArray();
  }

  /** Returns the variables whose zeros a rule counts. */
  public int[] counted() {
    return parsed.counted.clone();
  }

  /** Returns the variables on which the conditions depend. */
  public int[] parents() {
    return Arrays.stream(free).flatMap(applicability::parents).distinct().toArray();
  }

  /** Returns this space with some variables held as they are at a point. */
  public SearchSpace holdingAt(double[] coordinates, int[] variables) {
    double[] design = repair.repair(decodeIgnoringRules(coordinates));
    Map<Integer, Double> all = new TreeMap<>(held);
    Arrays.stream(variables).forEach(j -> all.put(j, design[j]));
    return new SearchSpace(domains, rules, parsed.all, all, List.of(design));
  }

  /** Returns whether no variable is conditional or held, and the rules offer no alternatives. */
  public boolean isOnePiece() {
    return parsed.oneBranch && !hasConditions() && held.isEmpty();
  }

  /** Returns for each coordinate whether a descent from a point may move it. */
  public boolean[] movable(double[] coordinates) {
    double[] design = decodeIgnoringRules(coordinates);
    IntPredicate byVariable = parsed.movable(design, parsed.branch(design));
    boolean[] movable = new boolean[free.length];
    IntStream.range(0, free.length).forEach(axis -> movable[axis] = byVariable.test(free[axis]));
    return movable;
  }

  /** Reads rules about these variables, or throws {@link IllegalArgumentException}. */
  public static List<Rule> parse(List<String> rules, List<Domain> variables, boolean stored) {
    return rules.stream().map(rule -> RuleParser.rule(rule, variables, stored)).toList();
  }

  /**
   * Throws {@link IllegalArgumentException} unless a variable's condition can be read, forms no
   * cycle, and holds for some design.
   */
  public static void requireCondition(int variable, List<Domain> variables) {
    Applicability applicability = new Applicability(variables);
    List<Rule> condition = List.of(Objects.requireNonNull(applicability.conditions.get(variable)));
    if (!new RuleRepair(new Rules(variables, condition, applicability), List.of()).findsDesign()) {
      Domain domain = variables.get(variable);
      throw Text.fault(
          "The condition %s never holds, so '%s' would never apply",
          Text.quote(domain.traits().onlyIf()), domain.name());
    }
  }

  /** Returns whether some variable applies only under a condition. */
  public boolean hasConditions() {
    return !applicability.conditions.isEmpty();
  }

  /** Returns whether a variable applies in a design. */
  public boolean applies(int variable, double[] design) {
    return !domains.get(variable).isConditional()
        || !Double.isNaN(applicability.blank(design)[variable]);
  }

  /** Returns a copy of a design with NaN for the variables that do not apply, as tables show it. */
  public double[] blanked(double[] design) {
    return applicability.blank(design).clone();
  }

  /**
   * Returns the design with placeholders for the variables that do not apply, whatever it holds for
   * them. A NaN stays if its variable always applies or its condition holds.
   */
  public double[] canonical(double[] design) {
    return applicability.fill(design, Domain::placeholder);
  }

  /** Returns a design as the models see it: what does not apply is in the middle of its range. */
  public double[] centred(double[] design) {
    return applicability.fill(design, Domain::middle);
  }

  /** Returns the variables, fixed ones included. */
  public List<Domain> domains() {
    return domains;
  }

  /** Returns the index of a variable, or throws {@link IllegalArgumentException}. */
  public int indexOf(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw Text.fault("There is no variable %s; the variables are %s", Text.quote(name), names);
    }
    return index;
  }

  /** Returns the rules as they were written. */
  public List<String> rules() {
    return rules;
  }

  /** Returns whether there is a rule. */
  public boolean hasRules() {
    return !rules.isEmpty();
  }

  /** Returns whether all that can vary is real, on a linear scale and free of rules. */
  public boolean isPlainBox() {
    return !hasRules()
        && isOnePiece()
        && axes.stream().allMatch(axis -> axis.isContinuous() && !axis.logarithmic());
  }

  /** Returns the bounds of the designs. */
  public Bounds designBounds() {
    return designBounds;
  }

  /** Returns the bounds of the coordinates. */
  public Bounds bounds() {
    return bounds;
  }

  /** Returns the variable behind a coordinate. */
  public Domain domain(int coordinate) {
    return axes.get(coordinate);
  }

  /** Returns how many values a coordinate has, or 0 if it is real. */
  public int valueCount(int coordinate) {
    return domain(coordinate).count();
  }

  /** Returns the coordinates of a design. */
  public double[] encode(double[] design) {
    double[] coordinates = new double[free.length];
    double[] centred = centred(design);
    Arrays.setAll(coordinates, j -> axes.get(j).encode(centred[free[j]]));
    return coordinates;
  }

  /** Returns the admitted design at the coordinates, or else one nearby. */
  public double[] decode(double[] coordinates) {
    return canonical(repair.repair(decodeIgnoringRules(coordinates)));
  }

  /** Returns the nearest design whose variables may take their values, whatever the rules say. */
  public double[] decodeIgnoringRules(double[] coordinates) {
    double[] design = designBounds.lower();
    for (int j = 0; j < free.length; j++) {
      design[free[j]] = axes.get(j).decode(coordinates[j]);
    }
    held.forEach((j, value) -> design[j] = value);
    return design;
  }

  /** Returns whether a design is admitted. */
  public boolean admits(double[] design) {
    return design.length == domains.size()
        && IntStream.range(0, design.length).allMatch(j -> domains.get(j).contains(design[j]))
        && parsed.hold(design);
  }

  /** Throws {@link IllegalArgumentException} unless every variable may take its value. */
  public void requireInside(double[] design) {
    if (design.length != domains.size()) {
      throw Text.fault(
          "A design needs %s values, one per variable, not %s", domains.size(), design.length);
    }
    for (int j = 0; j < design.length; j++) {
      domains.get(j).require(design[j]);
    }
  }

  /** Throws {@link IllegalArgumentException} unless the design is admitted. */
  public void requireAdmitted(double[] design) {
    requireInside(design);
    List<Rule> broken = parsed.broken(design);
    if (!broken.isEmpty()) {
      throw Text.fault("The design breaks the rule %s", Text.quote(broken.get(0).text()));
    }
  }

  /**
   * Returns what keeps a design that was really made from being offered again, in words. Real
   * values may miss an equality by the rounding of an instrument.
   */
  public List<String> violations(double[] design) {
    List<String> found = new ArrayList<>();
    double[] blanked = applicability.blank(design);
    for (int j = 0; j < design.length; j++) {
      Domain domain = domains.get(j);
      if (!domain.contains(design[j]) && applies(j, design)) {
        String fault = domain.isFidelity() ? " is only a cheap level of " : " is not a value of ";
        found.add(domain.shortText(design[j]) + fault + domain);
      }
    }
    parsed.branch(design).stream()
        .filter(rule -> !rule.holdsAsMeasured(blanked))
        .map(rule -> "the rule " + Text.quote(rule.rule) + " is broken")
        .distinct()
        .forEach(found::add);
    return found;
  }

  /**
   * Returns by how much a point breaks each comparison of the rules: at most 0 where it holds, and
   * NaN where it is undefined. An equality gives two numbers, of opposite signs. Where the rules
   * offer alternatives, it takes those that the point is nearest to, so the length may vary.
   */
  public double[] ruleMargins(double[] coordinates) {
    return ruleMarginsNear(coordinates).apply(coordinates);
  }

  /** Returns {@link #ruleMargins} as a function that keeps the alternatives of one point. */
  public UnaryOperator<double[]> ruleMarginsNear(double[] start) {
    double[] origin = blanked(decodeIgnoringRules(start));
    List<Condition> branch = parsed.branch(origin);
    return coordinates -> {
      double[] design = decodeIgnoringRules(coordinates);
      Arrays.setAll(design, j -> Double.isNaN(origin[j]) ? origin[j] : design[j]);
      DoubleStream.Builder margins = DoubleStream.builder();
      for (Condition rule : branch) {
        // A count has no slope. It stays true because a search does not move the zeros.
        double margin = rule.counted.length > 0 && rule.holds(origin) ? -1 : rule.margin(design);
        margins.add(margin);
        if (rule.isEquality()) {
          margins.add(-margin);
        }
      }
      return margins.build().toArray();
    };
  }

  /** Returns coordinates that are drawn uniformly from those of the admitted designs. */
  public double[] random(RandomGenerator random) {
    return random(1, random).get(0);
  }

  /** Returns several uniform draws. Where the rules leave little room, this beats single draws. */
  public List<double[]> random(int count, RandomGenerator random) {
    return sampler.draw(count, random).stream().map(this::encode).toList();
  }

  /**
   * Returns the coordinates of the admitted designs that arise by one small discrete change. Other
   * variables move too if a rule needs that.
   */
  public List<double[]> neighbours(double[] coordinates) {
    double[] design = centred(decode(coordinates));
    Set<PointKey> seen = new HashSet<>(Set.of(new PointKey(design)));
    return Neighbourhood.of(parsed, design).stream()
        .map(moved -> centred(repair.repair(moved)))
        .filter(neighbour -> seen.add(new PointKey(neighbour)))
        .map(this::encode)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns the coordinates of all admitted designs, if it finds at most {@code limit}. */
  public Optional<List<double[]>> all(int limit) {
    int most =
        hasRules() || hasConditions()
            ? Rules.MAX_COMBINATIONS
            : Math.min(Rules.MAX_COMBINATIONS, limit);
    return parsed
        .list(Arrays.stream(free).filter(j -> !held.containsKey(j)).toArray(), most)
        .map(all -> all.filter(this::isListed).limit(limit + 1L).map(this::encode).toList())
        .filter(found -> found.size() <= limit);
  }

  /** Of the designs that differ only where variables do not apply, one is listed. */
  private boolean isListed(double[] design) {
    double[] blanked = applicability.blank(design);
    return IntStream.range(0, design.length)
        .allMatch(j -> !Double.isNaN(blanked[j]) || design[j] == parsed.domains.get(j).lower());
  }
}
