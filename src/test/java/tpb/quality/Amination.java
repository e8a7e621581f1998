package tpb.quality;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import tpb.core.Problem;

/** The yields of 228 reaction conditions on seven substrates (Ahneman et al., 2018). */
final class Amination {
  /** Two substrates are similar if their yields correlate by at least this much. */
  private static final double SIMILAR = 0.85;

  private final List<String[]> rows;

  Amination(Path published) throws IOException {
    rows =
        Files.readAllLines(published.resolve("amination/yields.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
  }

  /** Returns each target substrate with each similar one, in the order of the table. */
  List<List<String>> pairs() {
    return labels(0).stream()
        .flatMap(
            target ->
                labels(0).stream()
                    .filter(
                        source -> !source.equals(target) && correlation(target, source) >= SIMILAR)
                    .map(source -> List.of(target, source)))
        .toList();
  }

  String leastSimilar(String target) {
    return Collections.min(
        labels(0), Comparator.comparingDouble(other -> Math.abs(correlation(target, other))));
  }

  double correlation(String one, String other) {
    return new PearsonsCorrelation().correlation(column(one), column(other));
  }

  double best(String substrate) {
    return StatUtils.max(column(substrate));
  }

  Problem problem(String substrate) {
    Map<List<String>, Double> yields = yields(substrate);
    return Problem.builder()
        .name(substrate)
        .choice("base", labels(1).toArray(String[]::new))
        .choice("ligand", labels(2).toArray(String[]::new))
        .choice("additive", labels(3).toArray(String[]::new))
        .maximize("yield")
        .buildByName(
            d ->
                new double[] {
                  yields.get(List.of(d.label("base"), d.label("ligand"), d.label("additive")))
                });
  }

  private Map<List<String>, Double> yields(String substrate) {
    Map<List<String>, Double> yields = new TreeMap<>(Comparator.comparing(List::toString));
    rows.stream()
        .filter(row -> row[0].equals(substrate))
        .forEach(row -> yields.put(List.of(row).subList(1, 4), Double.parseDouble(row[4])));
    return yields;
  }

  private double[] column(String substrate) {
    return yields(substrate).values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private List<String> labels(int column) {
    return rows.stream().map(row -> row[column]).distinct().toList();
  }
}
