package tpb.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.study.Trial;

/**
 * Kills real commands with SIGKILL, and checks after each kill that the study opens, has lost
 * nothing, holds all or none of what the command said, and can go on.
 *
 * <p>The argument is the number of kills, a multiple of 100. Running totals are printed.
 */
public final class Kills {
  private static final Problem SPHERES =
      Problem.builder()
          .variable("x1", -5, 5)
          .variable("x2", -5, 5)
          .minimize("f1")
          .minimize("f2")
          .build();
  private static final int BUDGET = 40;
  private static final double LONGEST_DELAY_MILLIS = 3000;
  private static final String PROGRAM =
      "tee -a \"$0\" | awk '{ printf \"%.17g %.17g\\n\", $1*$1 + $2*$2, ($1-2)^2 + $2*$2 }'";

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<String, Integer> moments = new TreeMap<>();
  private final String command;
  private final Path home;
  private Path folder;
  private int studies;
  private int kills;
  private List<Evaluation> unbroken = List.of();

  /** Prepares to kill optimize, tell, amend or, for "sheet", tell --from. */
  public Kills(String command, Path home) {
    this.command = command;
    this.home = home;
    folder = home;
  }

  public static void main(String[] args) throws Exception {
    Path home = Files.createTempDirectory("tpb-kills");
    List<Kills> all =
        Stream.of("tell", "amend", "sheet", "optimize")
            .map(c -> new Kills(c, home.resolve(c)))
            .toList();
    for (int count = 25; count <= Integer.parseInt(args[0]) / all.size(); count += 25) {
      for (Kills kills : all) {
        System.out.println(kills.command + ": " + kills.runUntil(count));
      }
    }
    PathUtils.deleteDirectory(home);
  }

  /** Returns how many of so many kills fell at which moment, or throws if a check fails. */
  public Map<String, Integer> runUntil(int count) throws Exception {
    while (kills < count) {
      folder = Files.createDirectories(home.resolve("study-" + ++studies));
      if (command.equals("optimize")) {
        optimize(count);
      } else {
        report();
      }
    }
    return moments;
  }

  /** Kills one study again and again; it must end as one that was never killed. */
  private void optimize(int count) throws Exception {
    if (unbroken.isEmpty()) {
      finish(home.resolve("unbroken"));
      unbroken = stored(home.resolve("unbroken"));
    }
    int killsBefore = kills;
    List<Evaluation> after = List.of();
    while (kills < count && after.size() < BUDGET) {
      int before = after.size();
      // Most kills wait for the program's first call, so that they fall among the evaluations.
      long calls = callLog(folder).toFile().length();
      boolean early = random.nextInt(4) == 0;
      boolean killed =
          kill(optimizeCommand(folder), () -> early || callLog(folder).toFile().length() > calls);
      after = stored(folder);
      require(after.size() >= before, "no evaluation is lost");
      require(after.equals(unbroken.subList(0, after.size())), "it begins as the unbroken run");
      count(killed, after.size() > before);
    }
    if (after.size() < BUDGET) {
      finish(folder);
    }
    require(stored(folder).equals(unbroken), "it ends as the unbroken run");
    int wasted = Files.readAllLines(callLog(folder)).size() - BUDGET;
    require(wasted >= 0 && wasted <= kills - killsBefore, "a kill costs one call at most");
  }

  private void report() throws Exception {
    Study study =
        Study.of(folder, SPHERES)
            .withOptimizer(Optimizers.random())
            .withBudget(BUDGET)
            .withWarnings(warning -> {});
    Path sheet = folder.resolve("sheet.csv");
    List<Trial> trials = study.askSheet(12, sheet);
    trials.subList(0, 4).forEach(trial -> study.tell(trial.id(), trial.x()));
    Files.writeString(
        sheet, Files.readString(sheet).replaceAll("(?m)^(([5-9]|1\\d),.*),,$", "$1,$2,7"));
    List<String> words = tpb(command.equals("amend") ? "amend" : "tell", folder.toString());
    words.addAll(
        command.equals("sheet")
            ? List.of("--from", sheet.toString())
            : List.of("--id", command.equals("amend") ? "2" : "5", "--values", "5,7"));
    List<Evaluation> before = stored(folder);
    boolean killed = kill(words, () -> true);
    List<Evaluation> after = stored(folder);
    if (command.equals("amend")) {
      study.amend(2, 5, 7);
    } else if (command.equals("sheet")) {
      study.tellFrom(sheet);
    } else if (after.equals(before)) {
      study.tell(5, 5, 7);
    }
    List<Evaluation> whole = stored(folder);
    require(
        whole.size() == Map.of("amend", 4, "tell", 5, "sheet", 12).get(command),
        "each result is stored once");
    double[] values = whole.get(command.equals("amend") ? 1 : 4).values();
    require(Arrays.equals(values, new double[] {5, 7}), "the values are those told");
    require(after.equals(whole) || (killed && after.equals(before)), "all or nothing is stored");
    if (Files.exists(folder.resolve("evaluations.csv"))) {
      require(
          Files.readAllLines(folder.resolve("evaluations.csv")).size() == whole.size() + 1,
          "the table is whole");
    }
    require(study.ask(13).size() == 13, "the study goes on");
    count(killed, !after.equals(before));
  }

  /**
   * Starts a command, and kills it after a log-uniform delay. The delay begins when the command
   * makes its lock file, because a kill while Java starts would show nothing.
   */
  private boolean kill(List<String> words, BooleanSupplier ready) throws Exception {
    Path journal = folder.resolve("journal.txt");
    String before = Files.exists(journal) ? Files.readString(journal) : "";
    Files.deleteIfExists(folder.resolve("journal.lock"));
    Path log = home.resolve("log");
    Process process =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    while (process.isAlive()
        && !(Files.exists(folder.resolve("journal.lock")) && ready.getAsBoolean())) {
      Thread.sleep(5);
    }
    double millis = Math.pow(LONGEST_DELAY_MILLIS, random.nextDouble());
    process.waitFor((long) millis, TimeUnit.MILLISECONDS);
    int exit = process.destroyForcibly().waitFor();
    require(exit == 0 || exit == 128 + 9, "the command works: " + Files.readString(log));
    if (!before.isEmpty()) {
      String intact = before.substring(0, before.lastIndexOf('\n') + 1);
      require(Files.readString(journal).startsWith(intact), "the journal only grows");
    }
    return exit != 0;
  }

  private void count(boolean killed, boolean storedSomething) {
    if (killed) {
      kills++;
      moments.merge(storedSomething ? "after it had stored something" : "before", 1, Integer::sum);
    }
  }

  private static List<String> optimizeCommand(Path out) {
    List<String> words = tpb("optimize --lower -5,-5 --upper 5,5 --objectives 2".split(" "));
    words.addAll(List.of("--budget", "" + BUDGET, "--out", out.toString()));
    words.addAll(List.of("--", "sh", "-c", PROGRAM, callLog(out).toString()));
    return words;
  }

  private void finish(Path study) throws Exception {
    Process process =
        new ProcessBuilder(optimizeCommand(study))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    require(process.waitFor() == 0, "a run that is left alone succeeds");
  }

  private void require(boolean holds, String promise) {
    if (!holds) {
      throw new AssertionError("In " + folder + " it is not true that " + promise);
    }
  }

  private static List<String> tpb(String... arguments) {
    String java = ProcessHandle.current().info().command().orElseThrow();
    List<String> words =
        new ArrayList<>(List.of(java, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
    words.add("-Dtpb.background=false");
    Collections.addAll(words, "-cp", System.getProperty("java.class.path"), "tpb.cli.Main");
    Collections.addAll(words, arguments);
    return words;
  }

  private static Path callLog(Path study) {
    return study.resolveSibling(study.getFileName() + ".calls");
  }

  /** A kill before the first record leaves no journal, or an empty one. */
  private static List<Evaluation> stored(Path study) throws IOException {
    boolean begun = Study.existsIn(study) && Files.size(study.resolve("journal.txt")) > 0;
    return begun ? Study.open(study).summary().evaluations() : List.of();
  }
}
