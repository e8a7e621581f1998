package tpb.benchmark.internal.runs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import tpb.problems.BbobBiobj;

/** COCO's numbers that cannot be computed, as tools/make_reference_data.py extracted them. */
public final class ReferenceData {
  /** Only the first instances have a reference hypervolume. */
  public static final int INSTANCES = 10;

  private static final Map<ProblemId, Double> HYPERVOLUMES = new HashMap<>();
  private static final Map<ProblemId, Trace> BEST_2016 = new HashMap<>();

  static {
    read("reference-hypervolumes.csv", HYPERVOLUMES::put);
    Map<ProblemId, Trace.Builder> rows = new HashMap<>();
    // In this file the third column is an evaluation count, not an instance.
    read(
        "best-2016.csv",
        (key, value) ->
            rows.computeIfAbsent(key.anyInstance(), k -> new Trace.Builder())
                .add(key.instance(), value));
    rows.forEach((key, builder) -> BEST_2016.put(key, builder.build()));
  }

  private ReferenceData() {}

  /** Returns the best hypervolume known in 2016, or COCO's placeholder 1. */
  public static double hypervolume(ProblemId key) {
    return HYPERVOLUMES.getOrDefault(key, 1.0);
  }

  /** Returns, for falling indicator values, the least ERT of the 15 algorithms of 2016. */
  public static Trace best2016(int function, int dimension) {
    BbobBiobj.requireInSuite(function, dimension, 1);
    return Objects.requireNonNull(BEST_2016.get(new ProblemId(function, dimension, 0)));
  }

  private static void read(String name, BiConsumer<ProblemId, Double> row) {
    var stream = Objects.requireNonNull(Trace.class.getResourceAsStream("/tpb/benchmark/" + name));
    try (var reader = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      for (String line : reader.lines().filter(l -> Character.isDigit(l.charAt(0))).toList()) {
        String[] cells = line.split(",", -1);
        row.accept(ProblemId.parse(cells[0], cells[1], cells[2]), Double.parseDouble(cells[3]));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
