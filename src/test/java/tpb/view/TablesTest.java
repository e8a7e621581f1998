package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tpb.core.Catalogue;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.problems.Problems;
import tpb.view.internal.TableText;

class TablesTest {
  private static Result awkwardNames() {
    Problem problem =
        Problem.builder()
            .variable("Phase", -1, 1)
            .minimize("<b>cost</b> in $")
            .maximize("=1+1, \"q\"")
            .build(
                x -> {
                  if (x[0] > 0) {
                    throw new IllegalStateException("two\nlines");
                  }
                  return new double[] {x[0], -1e-300};
                });
    Optimizer two = e -> e.evaluateAll(List.of(new double[] {-0.1 - 0.2}, new double[] {1}));
    return two.run(problem, 2);
  }

  @Test
  void csvKeepsEveryDigitAndTextStaysText(@TempDir Path folder) throws Exception {
    Path file = Tables.saveCsv(Tables.evaluations(awkwardNames()), folder.resolve("new/all.csv"));
    assertThat(Files.readString(file))
        .isEqualTo(
            """
            number,_phase,status,Phase,<b>cost</b> in $,"'=1+1, ""q\"\"",reason
            1,search,ok,-0.30000000000000004,-0.30000000000000004,-1.0E-300,
            2,search,failed,1.0,,,"IllegalStateException: two
            lines"
            """);
  }

  @Test
  void htmlEscapesNames() {
    assertThat(TableText.html(Tables.front(awkwardNames()), 10))
        .contains("&lt;b&gt;cost&lt;/b&gt; in <span>$</span>")
        .doesNotContain("<b>");
  }

  @Test
  void aLongTableShowsItsFirstAndLastRows() {
    Table table = Tables.evaluations(Optimizers.random().run(Problems.bbobBiobj(1, 2, 1), 100));
    assertThat(TableText.plain(table.selectColumns("number"), 4).lines().map(String::strip))
        .containsExactly("number", "1", "2", "...", "99", "100");
    assertThat(TableText.html(table, 4)).contains("Part of 100 rows");
  }

  @Test
  void cellsAreEmptyWhereNothingAppliesOrIsKnownAndExtrasAreKept() {
    Problem problem = Gallery.informed();
    List<Evaluation> rows =
        List.of(
            Evaluation.of(
                problem,
                new double[] {1, 2, 0, 100},
                Map.of("pH", 6.5, "pH_se", 0.25, "gloss", 40, "waste", 20, "status", "=fine")),
            Evaluation.of(problem, new double[] {0, 1, 1, 300}, Map.of("waste", 8, "lot", "007")));
    Result result = Optimizers.random().run(problem, RunSettings.budget(1).withEarlier(rows));
    assertThat(TableText.csv(Tables.evaluations(result).first(2)).lines())
        .containsExactly(
            "number,phase,status,solvent,base,mixer,speed,pH,cost,gloss,waste,feasible,pH_se,extra_status,lot,seconds",
            "0,earlier,ok,ethanol,2.0,none,,6.5,8.0,40.0,20.0,true,0.25,'=fine,,",
            "0,earlier,partial,water,1.0,paddle,300,,2.5,,8.0,,,,007,");
    assertThat(Tables.evaluations(result).column("seconds").type()).isEqualTo(ColumnType.DOUBLE);
  }

  @Test
  void aCatalogueTakesTheFirstColumnAsLabelsAndTheNumbersAsDescriptors() {
    Catalogue parts =
        Tables.toCatalogue(
            Table.create(
                IntColumn.create("part", 6001, 6002),
                StringColumn.create("maker", "a", "b"),
                IntColumn.create("bore", 12, 15).setMissing(1)));
    assertThat(parts.labels()).containsExactly("6001", "6002");
    assertThat(parts.descriptors()).containsExactly("bore");
    assertThat(parts.row(0)).containsExactly(12);
    assertThat(parts.row(1)[0]).isNaN();
  }
}
