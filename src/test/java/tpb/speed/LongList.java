package tpb.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times {@code tpb ask} among 100,000 candidates with 20 descriptors and two objectives, after 200
 * evaluations. Each ask has a process of its own, with 768 MB of heap, which keeps the whole
 * process below 1 GB. The first one also imports the table and the evaluations.
 */
public final class LongList {
  private static final int ROWS = 100_000;
  private static final int DESCRIPTORS = 20;
  private static final int EVALUATIONS = 200;

  private LongList() {}

  /** The only argument is a new folder for the study. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createDirectory(Path.of(arguments[0]).toAbsolutePath());
    writeFiles(folder);
    run(folder, "ask study --problem list.toml --budget 300 --start-from earlier.csv");
    run(folder, "ask study --count 2");
    run(folder, "ask study --count 3");
  }

  private static void writeFiles(Path folder) throws IOException {
    var random = new SplittableRandom(1);
    List<String> table = new ArrayList<>();
    table.add(
        IntStream.range(0, DESCRIPTORS)
            .mapToObj(k -> ",d" + k)
            .collect(Collectors.joining("", "row", "")));
    List<String> earlier = new ArrayList<>(List.of("row,f,g"));
    for (int i = 0; i < ROWS; i++) {
      double[] d = random.ints(DESCRIPTORS, 0, 10_000).mapToDouble(n -> n / 1e4).toArray();
      table.add(
          Arrays.stream(d).mapToObj(x -> "," + x).collect(Collectors.joining("", "c" + i, "")));
      if (i < EVALUATIONS) {
        earlier.add(
            "c%s,%s,%s"
                .formatted(
                    i,
                    Math.hypot(d[0], d[1] - 0.5) + d[2],
                    Math.hypot(d[0] - 1, d[3]) + d[4] * d[5]));
      }
    }
    Files.write(folder.resolve("rows.csv"), table);
    Files.write(folder.resolve("earlier.csv"), earlier);
    Files.writeString(
        folder.resolve("list.toml"),
        """
        [variables]
        row = { table = "rows.csv" }
        [objectives]
        f = { goal = "minimize" }
        g = { goal = "minimize" }
        """);
  }

  /** The compiler is set as the launcher sets it for an ask. Bash reports the times. */
  private static void run(Path folder, String command) throws IOException, InterruptedException {
    System.out.println("tpb " + command);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String script =
        """
        TIMEFORMAT='%U s of CPU in the program, %S s in the system, %R s on the clock'
        time "$0" -Xmx768m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "$1" tpb.cli.Main $2
        """;
    new ProcessBuilder("bash", "-c", script, java, System.getProperty("java.class.path"), command)
        .directory(folder.toFile())
        .inheritIO()
        .start()
        .waitFor();
  }
}
