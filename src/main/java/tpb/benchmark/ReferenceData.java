package tpb.benchmark;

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
final class ReferenceData {
  /** Only the first instances have a reference hypervolume. */
  static final int INSTANCES = 10;

  private static final Map<RunKey, Double> HYPERVOLUMES = new HashMap<>();
  private static final Map<RunKey, Trace> BEST_2016 = new HashMap<>();

  static {
    read("reference-hypervolumes.csv", HYPERVOLUMES::put);
    Map<RunKey, Trace.Builder> rows = new HashMap<>();
    // In this file the third column counts evaluations.
    read(
        "best-2016.csv",
        (key, value) ->
            rows.computeIfAbsent(
                    new RunKey(key.function(), key.dimension(), 0), k -> new Trace.Builder())
                .add(key.instance(), value));
    rows.forEach((key, builder) -> BEST_2016.put(key, builder.build()));
  }

  private ReferenceData() {}

  /** Returns the best hypervolume known in 2016, or COCO's placeholder 1. */
  static double hypervolume(RunKey key) {
    return HYPERVOLUMES.getOrDefault(key, 1.0);
  }

  /** Returns, for falling indicator values, the least ERT of the 15 algorithms of 2016. */
  static Trace best2016(int function, int dimension) {
    BbobBiobj.requireInSuite(function, dimension, 1);
    return Objects.requireNonNull(BEST_2016.get(new RunKey(function, dimension, 0)));
  }

  private static void read(String resource, BiConsumer<RunKey, Double> row) {
    var stream = Objects.requireNonNull(ReferenceData.class.getResourceAsStream(resource));
    try (var reader = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      reader
          .lines()
          .filter(line -> Character.isDigit(line.charAt(0)))
          .map(line -> line.split(",", -1))
          .forEach(
              cells ->
                  row.accept(
                      new RunKey(
                          Integer.parseInt(cells[0]),
                          Integer.parseInt(cells[1]),
                          Integer.parseInt(cells[2])),
                      Double.parseDouble(cells[3])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
