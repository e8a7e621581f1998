package tpb.quality;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tpb.core.Problem;

/**
 * The table of 1728 measured reactions from the EDBO+ repository, with yields by Shields et al.
 * (2021) and costs by Torres et al. (2022). It is not part of this project.
 */
final class Arylation {
  private static final List<String> CHOICES = List.of("base", "ligand", "solvent");
  private static final List<String> LEVELS = List.of("concentration", "temperature");

  private final List<String> header;
  private final List<String[]> rows;
  private final Map<List<Double>, double[]> yieldAndCost = new LinkedHashMap<>();

  Arylation(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      header = List.of(lines.get(0).split(",", -1));
      rows = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    List<List<String>> labels = CHOICES.stream().map(this::distinct).toList();
    for (String[] row : rows) {
      Double[] x = new Double[CHOICES.size() + LEVELS.size()];
      Arrays.setAll(
          x,
          j ->
              j < CHOICES.size()
                  ? labels.get(j).indexOf(cell(row, CHOICES.get(j)))
                  : number(row, LEVELS.get(j - CHOICES.size())));
      yieldAndCost.put(List.of(x), new double[] {number(row, "yield"), number(row, "cost")});
    }
  }

  Problem yieldAndCost() {
    return statement().minimize("cost").build(this::measured);
  }

  Problem yieldAlone() {
    return statement().build(x -> new double[] {measured(x)[0]});
  }

  /** Returns every reaction of the table. */
  List<double[]> designs() {
    return yieldAndCost.keySet().stream()
        .map(x -> x.stream().mapToDouble(Double::doubleValue).toArray())
        .toList();
  }

  private double[] measured(double[] x) {
    return yieldAndCost.get(Arrays.stream(x).boxed().toList()).clone();
  }

  private Problem.Builder statement() {
    Problem.Builder builder = Problem.builder().name("arylation");
    for (String name : CHOICES) {
      builder.choice(name, distinct(name).toArray(String[]::new));
    }
    for (String name : LEVELS) {
      builder.levels(
          name, distinct(name).stream().mapToDouble(Double::parseDouble).sorted().toArray());
    }
    return builder.maximize("yield");
  }

  private List<String> distinct(String column) {
    return rows.stream().map(row -> cell(row, column)).distinct().toList();
  }

  private double number(String[] row, String column) {
    return Double.parseDouble(cell(row, column));
  }

  private String cell(String[] row, String column) {
    return row[header.indexOf(column)];
  }
}
