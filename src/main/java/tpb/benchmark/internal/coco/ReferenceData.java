package tpb.benchmark.internal.coco;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import tpb.problems.BbobBiobj;

/** COCO's numbers that cannot be computed, as tools/make_reference_data.py extracted them. */
public final class ReferenceData {
  /** Only the first instances have a reference hypervolume. */
  public static final int INSTANCES = 10;

  private static final String FOLDER = "/tpb/benchmark/";

  /** By function, dimension and instance. */
  private static final Map<List<Integer>, Double> HYPERVOLUMES = read("reference-hypervolumes.csv");

  /** By function and dimension. */
  private static final Map<List<Integer>, Trace> BEST_2016 = new HashMap<>();

  static {
    // In this file the third column is an evaluation count, not an instance.
    for (var row : read("best-2016.csv").entrySet()) {
      List<Integer> key = row.getKey();
      BEST_2016
          .computeIfAbsent(key.subList(0, 2), k -> new Trace())
          .add(key.get(2), row.getValue());
    }
  }

  private ReferenceData() {}

  /** Returns the best hypervolume known in 2016, or COCO's placeholder 1. */
  public static double hypervolume(int function, int dimension, int instance) {
    return HYPERVOLUMES.getOrDefault(List.of(function, dimension, instance), 1.0);
  }

  /** Returns, for falling indicator values, the least ERT of the 15 algorithms of 2016. */
  public static Trace best2016(int function, int dimension) {
    BbobBiobj.requireInSuite(function, dimension, 1);
    return Objects.requireNonNull(BEST_2016.get(List.of(function, dimension)));
  }

  /** Returns the last cell of each row by the three before it, in the order of the file. */
  private static Map<List<Integer>, Double> read(String name) {
    Map<List<Integer>, Double> rows = new LinkedHashMap<>();
    String text =
        Uncheck.get(() -> IOUtils.toString(Trace.class.getResource(FOLDER + name), UTF_8));
    for (String line : text.lines().filter(row -> Character.isDigit(row.charAt(0))).toList()) {
      String[] cells = line.split(",", -1);
      rows.put(Stream.of(cells).limit(3).map(Integer::valueOf).toList(), Double.valueOf(cells[3]));
    }
    return rows;
  }
}
