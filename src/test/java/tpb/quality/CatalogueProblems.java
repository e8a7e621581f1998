package tpb.quality;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tpb.core.Catalogue;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.optimizers.internal.Sampling;

/** Problems whose choices have descriptors: published tables, and made-up ones. */
final class CatalogueProblems {
  /** As many as most blocks of the redoxmers have. */
  private static final int RANDOM_DESCRIPTORS = 7;

  private CatalogueProblems() {}

  /** 1408 battery molecules from four building blocks (Agarwal et al., 2021). */
  static Problem redoxmers(Path published) {
    List<String[]> described = rows(published.resolve("redoxmers/descriptors.csv"));
    Problem.Builder builder = Problem.builder().name("redoxmers");
    for (String block : described.stream().map(row -> row[0]).distinct().toList()) {
      List<String[]> own = described.stream().filter(row -> row[0].equals(block)).toList();
      List<String> labels = own.stream().map(row -> row[1]).distinct().toList();
      List<String> names = own.stream().map(row -> row[2]).distinct().toList();
      double[][] values = new double[labels.size()][names.size()];
      own.forEach(
          row ->
              values[labels.indexOf(row[1])][names.indexOf(row[2])] = Double.parseDouble(row[3]));
      builder.table(block, Catalogue.of(labels, names, values));
    }
    Map<List<String>, double[]> measured = new HashMap<>();
    for (String[] row : rows(published.resolve("redoxmers/data.csv"))) {
      measured.put(List.of(row).subList(0, 4), numbers(row, 4, 7));
    }
    List<String> blocks = described.stream().map(row -> row[0]).distinct().toList();
    return builder
        .minimize("absorption")
        .minimize("potential")
        .minimize("solvation")
        .buildByName(d -> measured.get(blocks.stream().map(d::label).toList()).clone());
  }

  /** 608 porous materials with 14 descriptors (Gantzler et al., 2023). */
  static Problem frameworks(Path published) {
    List<String[]> rows = rows(published.resolve("frameworks/cofs.csv")).stream().skip(1).toList();
    return Problem.builder()
        .name("frameworks")
        .table(
            "material",
            numbered(rows.stream().map(row -> numbers(row, 0, 14)).toArray(double[][]::new)))
        .maximize("selectivity")
        .build(x -> numbers(rows.get((int) x[0]), 14, 15));
  }

  /**
   * A made-up list of candidates with skewed, correlated descriptors. Two objectives depend on four
   * of the descriptors, and a little on the row itself.
   */
  static Problem list(String name, int count, int descriptors, long seed) {
    double[][] rows = correlated(count, descriptors, seed);
    double[] own = new SplittableRandom(seed).doubles(count, -0.1, 0.1).toArray();
    int[] used = Sampling.permutation(descriptors, new SplittableRandom(seed));
    return Problem.builder()
        .name(name)
        .table("row", numbered(rows))
        .minimize("f")
        .minimize("g")
        .build(
            x -> {
              double[] z =
                  Arrays.stream(used)
                      .mapToDouble(k -> StrictMath.log(rows[(int) x[0]][k]) * 2)
                      .toArray();
              return new double[] {
                StrictMath.hypot(z[0] - 1, z[1] + 0.5) + 0.3 * z[2] + own[(int) x[0]],
                StrictMath.hypot(z[0] + 1, z[3] - 1) + StrictMath.sin(z[1]) / 2 - own[(int) x[0]]
              };
            });
  }

  /** A made-up reaction with 40 solvents, 25 ligands and two real variables. */
  static Problem reaction(String name, long seed) {
    double[][] solvents = correlated(40, 6, seed);
    double[][] ligands = correlated(25, 10, seed + 1);
    return Problem.builder()
        .name(name)
        .table("solvent", numbered(solvents))
        .table("ligand", numbered(ligands))
        .variable("heat", -1, 1)
        .variable("loading", 0.2, 2)
        .maximize("yield")
        .minimize("cost")
        .build(
            x -> {
              double[] s = Arrays.stream(solvents[(int) x[0]]).map(StrictMath::log).toArray();
              double[] l = Arrays.stream(ligands[(int) x[1]]).map(StrictMath::log).toArray();
              double misfit =
                  StrictMath.hypot(StrictMath.hypot(2 * s[1] - 0.6, 2 * l[3] + s[4]), x[2] - l[7]);
              return new double[] {
                100 * x[3] / (0.4 + x[3]) / (1 + misfit * misfit),
                x[3] * StrictMath.exp(l[0]) + 0.3 * StrictMath.exp(s[2]) + 0.2 * x[2]
              };
            });
  }

  /**
   * A made-up molecule with three sites that draw on one table of 14 groups. A group acts about
   * alike at each site, partly for reasons that its descriptors do not show.
   */
  static Problem molecule(String name, long seed) {
    double[][] groups = correlated(14, 6, seed);
    double[] own = new SplittableRandom(seed).doubles(groups.length, -0.3, 0.3).toArray();
    Catalogue table = numbered(groups);
    return Problem.builder()
        .name(name)
        .table("ortho", table)
        .table("meta", table)
        .table("para", table)
        .maximize("activity")
        .minimize("toxicity")
        .build(
            x -> {
              double[] sums = new double[2];
              for (int site = 0; site < x.length; site++) {
                double[] z = Arrays.stream(groups[(int) x[site]]).map(StrictMath::log).toArray();
                sums[0] += (0.6 + 0.4 * site) * (z[0] - z[2] * z[2] + own[(int) x[site]]);
                sums[1] += 0.5 * z[0] + z[4] + 0.5 * z[1 + site];
              }
              return new double[] {sums[0], StrictMath.exp(sums[1] / 2)};
            });
  }

  /**
   * A made-up extraction whose two phases draw on one table, but want opposite things of it. So the
   * sums of their descriptors are of no use.
   */
  static Problem extraction(String name, long seed) {
    double[][] solvents = correlated(40, 6, seed);
    Catalogue table = numbered(solvents);
    return Problem.builder()
        .name(name)
        .table("light", table)
        .table("heavy", table)
        .minimize("energy")
        .minimize("loss")
        .build(
            x -> {
              double[] a = Arrays.stream(solvents[(int) x[0]]).map(StrictMath::log).toArray();
              double[] b = Arrays.stream(solvents[(int) x[1]]).map(StrictMath::log).toArray();
              return new double[] {
                1.3 + a[1] - b[1] + a[3] * b[4] + 0.5 * StrictMath.sin(3 * a[5]),
                StrictMath.hypot(a[2] - b[2] - 0.5, b[0] - 0.3) + 0.3 * StrictMath.exp(b[1] - a[1])
              };
            });
  }

  /**
   * States a problem of choices and levels anew: with plain labels for the seed 0, and otherwise
   * with descriptors that are random numbers.
   */
  static Problem restated(Problem problem, long seed) {
    return restating(problem, seed).build(problem.function());
  }

  static Problem.Builder restating(Problem problem, long seed) {
    Problem.Builder builder = Problem.builder().name(problem.name());
    var random = new SplittableRandom(seed);
    for (Variable variable : problem.variables()) {
      List<String> labels = variable.labels();
      if (variable.kind() == Variable.Kind.LEVELS) {
        builder.levels(variable.name(), variable.levels());
      } else if (labels.isEmpty()) {
        builder.variable(variable.name(), variable.lower(), variable.upper());
      } else if (seed == 0) {
        builder.choice(variable.name(), labels.toArray(String[]::new));
      } else {
        double[][] rows = new double[labels.size()][];
        Arrays.setAll(rows, i -> random.doubles(RANDOM_DESCRIPTORS).toArray());
        builder.table(variable.name(), Catalogue.of(labels, names("d", RANDOM_DESCRIPTORS), rows));
      }
    }
    problem
        .objectives()
        .forEach(
            one -> {
              if (one.maximized()) {
                builder.maximize(one.name());
              } else {
                builder.minimize(one.name());
              }
            });
    return builder;
  }

  private static double[][] correlated(int count, int descriptors, long seed) {
    var random = new SplittableRandom(seed);
    double[][] rows = new double[count][descriptors];
    for (double[] row : rows) {
      double common = Sampling.gaussian(random);
      Arrays.setAll(
          row, k -> StrictMath.exp(0.3 * (k % 3 - 1) * common + 0.4 * Sampling.gaussian(random)));
    }
    return rows;
  }

  private static Catalogue numbered(double[][] rows) {
    return Catalogue.of(names("row", rows.length), names("d", rows[0].length), rows);
  }

  private static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  private static double[] numbers(String[] row, int from, int to) {
    return Arrays.stream(row, from, to).mapToDouble(Double::parseDouble).toArray();
  }

  private static List<String[]> rows(Path file) {
    try {
      return Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
