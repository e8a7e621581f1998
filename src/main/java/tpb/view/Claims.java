package tpb.view;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tpb.benchmark.Evidence;
import tpb.benchmark.Finding;

/**
 * Builds the table that closes a reproduction of published results: each claim, our measurement,
 * and the verdict.
 *
 * <pre>{@code
 * Claims.of().add("TPB is ahead at N = 10", comparison.lead("tpb", "motpe", 10).above(0)).table();
 * }</pre>
 */
public final class Claims {
  private final StringColumn claims = StringColumn.create("claim");
  private final StringColumn measurements = StringColumn.create("our measurement");
  private final StringColumn verdicts = StringColumn.create("verdict");

  private final StringColumn bases = StringColumn.create("rests on");

  private Claims() {}

  /** Starts an empty list. */
  public static Claims of() {
    return new Claims();
  }

  /** Adds a claim that needs all these findings, and so gets the worst of their verdicts. */
  public Claims add(String claim, Finding first, Finding... others) {
    return add(claim, Stream.concat(Stream.of(first), Stream.of(others)).toList());
  }

  /**
   * Adds a claim that needs all the findings of a list.
   *
   * @throws IllegalArgumentException if the list is empty
   */
  public Claims add(String claim, List<Finding> findings) {
    if (findings.isEmpty()) {
      throw new IllegalArgumentException("The claim '" + claim + "' has no finding");
    }
    List<Evidence> evidence = findings.stream().map(Finding::evidence).toList();
    return row(
        claim,
        evidence.stream().map(Evidence::measurement).collect(Collectors.joining("; ")),
        Collections.max(findings, Comparator.comparing(Finding::verdict)).verdict().label(),
        evidence.stream().map(Evidence::basis).distinct().collect(Collectors.joining("; ")));
  }

  /**
   * Adds a row that says "agrees" or "DISAGREES". Where chance has a part, give a {@link Finding}.
   *
   * @param agrees whether the measurement bears the claim out
   * @param measurement a pattern for {@link String#format}, which is filled in the root locale
   */
  @SuppressWarnings("AnnotateFormatMethod")
  public Claims add(String claim, boolean agrees, String measurement, Object... values) {
    String text = String.format(Locale.ROOT, measurement, values);
    return row(claim, text, agrees ? "agrees" : "DISAGREES", "");
  }

  /** Returns the rows so far. */
  public Table table() {
    Table table = Table.create("claims", claims.copy(), measurements.copy(), verdicts.copy());
    return bases.countMissing() == bases.size() ? table : table.addColumns(bases.copy());
  }

  private Claims row(String claim, String measurement, String verdict, String basis) {
    claims.append(claim);
    measurements.append(measurement);
    verdicts.append(verdict);
    bases.append(basis);
    return this;
  }
}
