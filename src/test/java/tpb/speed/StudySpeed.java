package tpb.speed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import tpb.study.Study;

/**
 * Measures the CPU time of the commands on a short and on a long study of tpb-gp with N = 10. Each
 * command is a process of its own, and its time includes the start of Java.
 *
 * <p>The argument is a folder for the two studies. Studies that are there already are used again.
 */
public final class StudySpeed {
  private static final int REPEATS = 3;

  private StudySpeed() {}

  public static void main(String[] args) throws Exception {
    System.out.println("evaluations,run,status,choose,ask with a new budget,tell,ask");
    for (int size : new int[] {20, 2000}) {
      Path study = Path.of(args[0], "study-" + size);
      Path runTime = Path.of(args[0], "seconds-" + size);
      if (!Files.exists(runTime)) {
        if (Files.exists(study)) {
          PathUtils.deleteDirectory(study);
        }
        double run =
            seconds("optimize --problem bbob-biobj:2:10:1 --budget " + size + " --out", study);
        Files.writeString(runTime, Double.toString(run));
      }
      double[][] times = new double[5][REPEATS];
      for (int k = 0; k < REPEATS; k++) {
        Path copy = Files.createTempDirectory("tpb-speed");
        PathUtils.copyDirectory(study, copy);
        times[0][k] = seconds("status", copy);
        times[1][k] = seconds("choose", copy);
        times[2][k] = seconds("ask --budget " + (size + 2), copy);
        double[] values = Study.open(copy).summary().evaluations().get(0).values();
        times[3][k] = seconds("tell --id 1 --values " + values[0] + "," + values[1], copy);
        times[4][k] = seconds("ask", copy);
        PathUtils.deleteDirectory(copy);
      }
      System.out.printf("%d,%.1f", size, Double.parseDouble(Files.readString(runTime)));
      Stream.of(times)
          .forEach(
              all ->
                  System.out.printf(",%.2f", Arrays.stream(all).sorted().toArray()[REPEATS / 2]));
      System.out.println();
    }
  }

  /** Returns the user and system time of a command, as the shell counts them. */
  private static double seconds(String command, Path folder) throws Exception {
    Path time = Files.createTempFile("tpb", ".time");
    List<String> words =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                "TIMEFORMAT='%U %S'; { time \"$@\" >/dev/null 2>&1; } 2>\"$0\"",
                time.toString()));
    words.add(ProcessHandle.current().info().command().orElseThrow());
    words.addAll(
        List.of(
            "-Xmx256m",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            "tpb.cli.Main"));
    words.addAll(List.of(command.split(" ")));
    words.add(folder.toString());
    if (new ProcessBuilder(words).start().waitFor() != 0) {
      throw new AssertionError("The command failed: " + command);
    }
    String[] parts = Files.readString(time).strip().replace(',', '.').split(" ");
    Files.delete(time);
    return Stream.of(parts).mapToDouble(Double::parseDouble).sum();
  }
}
