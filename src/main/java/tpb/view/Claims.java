package tpb.view;

import java.util.Locale;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Builds the table that closes a reproduction of published results: each claim, our measurement,
 * and whether they agree.
 *
 * <pre>{@code
 * Claims.of().add("TPB is ahead", tpb > motpe, "%.3f against %.3f", tpb, motpe).table();
 * }</pre>
 */
public final class Claims {
  private final StringColumn claims = StringColumn.create("claim");
  private final StringColumn measurements = StringColumn.create("our measurement");
  private final StringColumn verdicts = StringColumn.create("verdict");

  private Claims() {}

  /** Starts an empty list. */
  public static Claims of() {
    return new Claims();
  }

  /**
   * Adds a row.
   *
   * @param agrees whether the measurement bears the claim out
   * @param measurement a pattern for {@link String#format}, which is filled in the root locale
   */
  @SuppressWarnings("AnnotateFormatMethod")
  public Claims add(String claim, boolean agrees, String measurement, Object... values) {
    claims.append(claim);
    measurements.append(String.format(Locale.ROOT, measurement, values));
    verdicts.append(agrees ? "agrees" : "DISAGREES");
    return this;
  }

  /** Returns the rows so far. */
  public Table table() {
    return Table.create("claims", claims.copy(), measurements.copy(), verdicts.copy());
  }
}
