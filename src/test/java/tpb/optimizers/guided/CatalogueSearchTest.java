package tpb.optimizers.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tpb.core.Catalogue;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.space.internal.SharedCatalogue;

/** How a search uses the descriptors of its tables. */
class CatalogueSearchTest {
  private static final double[][] GROUPS =
      new SplittableRandom(1)
          .ints(40)
          .mapToObj(seed -> new SplittableRandom(seed).doubles(6, -1, 1).toArray())
          .toArray(double[][]::new);

  private static Catalogue groups(String column, int from, int to) {
    return Catalogue.of(
        IntStream.range(from, to).mapToObj(i -> "group " + i).toList(),
        IntStream.range(0, 6).mapToObj(k -> column + k).toList(),
        Arrays.copyOfRange(GROUPS, from, to));
  }

  private static List<SharedCatalogue> shared(Catalogue... tables) {
    Problem.Builder builder =
        Problem.builder().variable("heat", 0, 1).choice("gas", "air", "argon");
    IntStream.range(0, tables.length).forEach(i -> builder.table("site" + i, tables[i]));
    return SharedCatalogue.among(builder.minimize("f").build().definition().space().domains());
  }

  @Test
  void tablesAreOneCatalogueIfTheyHaveTheSameColumnsAndACommonRow() {
    assertThat(shared(groups("d", 0, 10), groups("d", 9, 20))).hasSize(1);
    assertThat(shared(groups("d", 0, 10), groups("d", 10, 20))).isEmpty();
    assertThat(shared(groups("d", 0, 10), groups("e", 0, 10))).isEmpty();
    assertThat(shared(groups("d", 0, 9), groups("e", 0, 9), groups("d", 0, 5), groups("e", 3, 9)))
        .hasSize(2);
  }

  @Test
  void aSumDoesNotDependOnWhichSiteHasWhichRow() {
    SharedCatalogue both = shared(groups("d", 0, 10), groups("d", 5, 20)).get(0);
    assertThat(both.descriptorCount()).isEqualTo(6);
    for (int k = 0; k < 6; k++) {
      // The groups 6 and 8 are the rows 1 and 3 of the second table.
      double sum = both.sum(k, site -> site == 2 ? 6 : 3);
      assertThat(both.sum(k, site -> site == 2 ? 8 : 1)).isCloseTo(sum, within(1e-12));
      assertThat(both.sum(k, site -> site == 2 ? 7 : 1)).isNotCloseTo(sum, within(1e-6));
    }
  }

  private static double effect(double row) {
    double[] group = GROUPS[(int) row];
    return group[0] - 2 * group[3] + group[5];
  }

  private static double meanBest(String... columns) {
    Problem.Builder builder = Problem.builder();
    IntStream.range(0, columns.length)
        .forEach(i -> builder.table("site" + i, groups(columns[i], 0, 40)));
    Problem problem =
        builder
            .minimize("f")
            .build(x -> new double[] {Arrays.stream(x).map(CatalogueSearchTest::effect).sum()});
    return IntStream.range(0, 5)
        .mapToDouble(seed -> Optimizers.tpbGp().run(problem, 12, seed).front().get(0).get("f"))
        .average()
        .orElseThrow();
  }

  @Test
  void oneSiteTeachesAboutTheOthers() {
    double least =
        4 * IntStream.range(0, 40).mapToDouble(CatalogueSearchTest::effect).min().orElseThrow();
    // Twelve evaluations can show six common slopes, but not 24 separate ones.
    assertThat(meanBest("d", "d", "d", "d") - least)
        .isLessThan((meanBest("a", "b", "c", "d") - least) / 2);
  }

  @Test
  void theFirstPointsHaveUnusualRows() {
    double[][] rows =
        new SplittableRandom(2)
            .ints(1000)
            .mapToObj(seed -> new SplittableRandom(seed).doubles(3, -1, 1).toArray())
            .toArray(double[][]::new);
    List<String> labels = IntStream.range(0, rows.length).mapToObj(i -> "row " + i).toList();
    Problem problem =
        Problem.builder()
            .table("row", Catalogue.of(labels, List.of("p", "q", "r"), rows))
            .minimize("f")
            .build(x -> new double[] {rows[(int) x[0]][0]});
    List<Evaluation> first = Optimizers.tpbGp().run(problem, 24).evaluations().subList(1, 8);
    assertThat(first).allMatch(made -> made.phase().equals("initial"));
    // The squared length is 3 in a corner. For seven random rows, its mean is 1 ± 0.2.
    assertThat(
            first.stream()
                    .flatMapToDouble(made -> Arrays.stream(rows[(int) made.x()[0]]))
                    .map(d -> d * d)
                    .sum()
                / 7)
        .isGreaterThan(1.8);
  }

  @Test
  void sharedTablesWorkBesideConditionsRulesAndFixedVariables() {
    Problem problem =
        Problem.builder()
            .variable("pressure", 2, 2)
            .table("first", groups("d", 0, 12))
            .choice("kind", "pure", "blend")
            .table("second", groups("d", 0, 12))
            .onlyIf("second", "kind == 'blend'")
            .variable("heat", 0, 1)
            .rule("first != second")
            .minimize("f")
            .minimize("g")
            .build(x -> new double[] {effect(x[1]) + x[2] * effect(x[3]) + x[4], 1 - x[4]});
    Result result = Optimizers.tpbGp().run(problem, RunSettings.budget(20).withParallel(3));
    assertThat(result.evaluations()).hasSize(20).allMatch(made -> problem.admits(made.x()));
    assertThat(problem.admits(result.model().knee().x())).isTrue();
  }
}
