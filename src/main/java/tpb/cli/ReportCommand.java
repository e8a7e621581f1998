package tpb.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;
import tpb.benchmark.CocoFolders;
import tpb.benchmark.Comparison;
import tpb.problems.BbobBiobj;
import tpb.storage.internal.StudyFiles;
import tpb.view.BenchmarkPlots;
import tpb.view.BenchmarkTables;
import tpb.view.Tables;
import tpb.view.internal.TableText;

@Command(
    name = "report",
    showDefaultValues = true,
    description = "Scores and compares COCO results on the runs that they have in common.")
final class ReportCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FOLDER_OR_ARCHIVE",
      description = "Folders, .tgz or .zip.")
  private List<Path> sources;

  @Option(
      names = "--budget",
      description = "Score the runs after so many evaluations: 100, or 20N for 20 per variable.")
  private String budget = "20N";

  @Option(names = "--dimensions", paramLabel = "LIST", description = "Such as 2,10.")
  private String dimensions = "2-40";

  @Option(
      names = "--functions",
      paramLabel = "LIST",
      description = "Such as 28 or 1-10. Default: all.")
  private @Nullable String functions;

  @Option(names = "--group", description = "A group such as 1-separable_2-moderate.")
  private @Nullable String group;

  @Option(names = "--instances", paramLabel = "LIST", description = "Such as 6-10.")
  private String instances = "1-10";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for scores.csv, ecdf.csv, ert.csv, rank-sum.csv and the ECDF pictures.")
  private Path folder;

  @Override
  public Integer call() {
    // Trying the options on no data reports a mistake in them before large archives are read.
    select(Comparison.of(List.of(), budget));
    Comparison comparison = select(Comparison.of(CocoFolders.read(sources), budget));
    if (comparison.dimensions().isEmpty()) {
      throw new IllegalArgumentException(
          "Nothing to score: " + String.join("; ", comparison.warnings()));
    }
    comparison.warnings().forEach(warning -> warn("warning: " + warning));
    Table scores = BenchmarkTables.scores(comparison);
    Map<String, Table> tables =
        Map.ofEntries(
            Map.entry("scores.csv", scores),
            Map.entry("ecdf.csv", BenchmarkTables.ecdf(comparison)),
            Map.entry("ert.csv", BenchmarkTables.expectedRuntimes(comparison)),
            Map.entry("rank-sum.csv", BenchmarkTables.rankSums(comparison)));
    tables.forEach(
        (name, table) -> {
          sources.forEach(source -> StudyFiles.requireApart(source, folder.resolve(name)));
          String headings = String.join(",", table.columnNames().subList(0, 2));
          StudyFiles.requireReplaceable(folder.resolve(name), "a table of a report", headings);
        });
    tables.forEach((name, table) -> Tables.saveCsv(table, folder.resolve(name)));
    for (int dimension : comparison.dimensions()) {
      for (String format : List.of(".png", ".svg")) {
        BenchmarkPlots.ecdf(comparison, dimension)
            .save(folder.resolve("ecdf-N" + dimension + format));
      }
    }
    for (int dimension : BbobBiobj.DIMENSIONS) {
      Path picture = folder.resolve("ecdf-N" + dimension + ".png");
      if (!comparison.dimensions().contains(dimension) && Files.exists(picture)) {
        warn("warning: " + picture + " belongs to an earlier report");
      }
    }
    print(TableText.plain(scores, Integer.MAX_VALUE));
    return 0;
  }

  private Comparison select(Comparison all) {
    if (functions != null && group != null) {
      throw new IllegalArgumentException(
          "Give --functions " + functions + " or --group " + group + ", not both");
    }
    Comparison chosen = all.withDimensions(dimensions).withInstances(instances);
    if (functions != null) {
      return chosen.withFunctions(functions);
    }
    return group == null ? chosen : chosen.withGroup(group);
  }
}
