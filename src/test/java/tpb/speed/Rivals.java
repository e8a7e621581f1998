package tpb.speed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tpb.benchmark.Campaign;
import tpb.benchmark.Experiment;
import tpb.optimizers.Optimizers;

/**
 * Makes the runs of ParEGO, K-RVEA, KTA2 and EDN-ARMOEA that data/ lacks: {@code bin/benchmark
 * Rivals}. The cheapest part comes first, and after a kill the command goes on from runs/.
 */
public final class Rivals {
  private static final List<String> NAMES = List.of("parego", "k-rvea", "kta2", "edn-armoea");

  private Rivals() {}

  /** One rival's runs in one dimension; {@code cost} is a rough time that only orders the parts. */
  private record Part(
      String name, int dimension, String budget, String functions, String instances, double cost) {}

  public static void main(String[] args) {
    for (Part part : parts()) {
      Campaign added =
          Experiment.of(Optimizers.named(part.name()))
              .withDimensions(Integer.toString(part.dimension()))
              .withFunctions(part.functions())
              .withInstances(part.instances())
              .withBudget(part.budget())
              .withFolder(Path.of("runs", part.budget()))
              .complete(Path.of("data", "comparison-costly-" + part.budget() + ".csv"));
      System.out.printf(
          "%s at N = %s, %s: added %s%n", part.name(), part.dimension(), part.budget(), added);
      if (!added.failures().isEmpty()) {
        System.exit(1);
      }
    }
  }

  private static List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (Row row : Table.read().csv("data/run-times.csv")) {
      String name = row.getString("algorithm");
      int n = row.getInt("dimension");
      double seconds = row.getDouble("seconds");
      if (n == 20) {
        parts.add(new Part(name, n, "20N", "1-55", "1", seconds));
      } else {
        // A rival ignores its budget, so the long runs on instance 1 also serve for 20N.
        parts.add(new Part(name, n, "40N", "1-55", "1", 5 * seconds));
        parts.add(new Part(name, n, "20N", "1-55", "2-5", 4 * seconds));
      }
      if (n == 10) {
        parts.add(new Part(name, n, "20N", "1,28,46,53", "1-10", seconds));
      }
    }
    return parts.stream()
        .filter(part -> NAMES.contains(part.name()))
        .sorted(Comparator.comparingDouble(Part::cost))
        .toList();
  }
}
