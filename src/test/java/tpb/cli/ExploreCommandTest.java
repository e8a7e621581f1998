package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Problem;
import tpb.optimizers.Optimizers;
import tpb.study.Study;
import tpb.support.Shell;
import tpb.support.Shell.Outcome;

class ExploreCommandTest {
  @Test
  void writesOnePageAndRefusesToReplaceAnythingElse(@TempDir Path folder) {
    Path study = folder.resolve("a study");
    Path page = folder.resolve("new/page.html");
    Cli.run("optimize --problem re21 --optimizer random --budget 8 --out", study).succeeded();
    assertThat(Cli.run("explore", study, "--out", page).succeeded().strip())
        .isEqualTo(page.toString());
    assertThat(page).content().contains("\"status\":\"front\"", "Spent the budget of 8");
    Cli.assertOneLine(
        Cli.run("explore", study, "--out", study.resolve("journal.txt")), 2, "must end in .html");
    Cli.assertOneLine(Cli.run("explore", folder.resolve("nothing")), 2, "nothing");
  }

  @Test
  void aStudyWithoutAnEvaluationGetsAPageToo(@TempDir Path folder) {
    Cli.run("ask --problem re21 --budget 8", folder).succeeded();
    Cli.run("explore", folder).succeeded();
    assertThat(folder.resolve("explorer.html"))
        .content()
        .contains("0 evaluations, and awaits 1 more", "\"status\":\"pending\"");
  }

  @Test
  void aNoisyStudyWithOnlyACheapEvaluationGetsAPageToo(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("problem.toml"),
            """
            [variables]
            x = { from = 0, to = 1 }
            [objectives]
            a = { goal = "minimize", noise = true }
            b = { goal = "minimize" }
            [fidelity]
            mesh = { choices = ["coarse", "fine"], costs = [0.1, 1] }
            """);
    Path study = folder.resolve("study");
    Cli.run("ask --budget 10 --problem", file, study).succeeded();
    Cli.run("tell --id 1 --values 1,2", study).succeeded();
    Cli.run("explore", study).succeeded();
    assertThat(study.resolve("explorer.html")).content().contains("\"status\":\"approximate\"");
  }

  @Test
  @Tag("slow")
  void thePageInChromiumGivesTheAnswersOfChoose(@TempDir Path folder) {
    List<Object> words = new ArrayList<>();
    words.add(Shell.program("needs Chromium", "chromium", "chromium-browser"));
    studies()
        .forEach(
            (name, problem) -> {
              Path study = folder.resolve(name);
              Study.of(study, problem).withOptimizer(Optimizers.random()).withBudget(40).run();
              words.add(Cli.run("explore", study).succeeded().strip());
            });
    List<String> lines =
        Shell.python("tools", "explorer_answers.py", words.toArray()).succeeded().lines().toList();
    assertThat(lines).hasSize(9 * studies().size());
    lines.forEach(line -> assertChooseAgrees(line.split("\t", -1)));
    assertThat(lines)
        .anyMatch(line -> line.contains("No design meets"))
        .anyMatch(line -> line.contains("No design is sure"))
        .anyMatch(line -> line.endsWith("True"));
  }

  private static void assertChooseAgrees(String[] page) {
    String context = String.join(" | ", page);
    String meet = page[1].isEmpty() ? "" : (" " + page[1]).replace(" ", " --meet ");
    if (!page[1].equals("?")) {
      assertThat(page[4]).isEqualTo("tpb choose " + page[0] + " --evaluated" + meet);
    }
    String command = page[4].substring("tpb ".length());
    Outcome chosen = Cli.run(command);
    int number = Integer.parseInt(page[3].replaceAll("\\D", ""));
    if (page[2].equals("Recommended design")) {
      assertThat(chosen.err()).as(context).contains("in evaluation " + number + ".");
    } else {
      Evaluation nearest = Study.open(page[0]).summary().evaluations().get(number - 1);
      assertThat(chosen.exit()).as(context).isNotZero();
      assertThat(chosen.err()).as(context).contains(nearest.toString().replaceAll(" ->.*", ""));
    }
    if (page[5].equals("True")) {
      assertThat(Cli.run(command.replace(" --evaluated", "")).out())
          .as(context)
          .contains("predicted");
    }
  }

  private static Map<String, Problem> studies() {
    SplittableRandom scatter = new SplittableRandom(1);
    AtomicInteger calls = new AtomicInteger();
    Map<String, Problem> all = new LinkedHashMap<>();
    all.put(
        "exact",
        plane()
            .minimize("f")
            .maximize("g")
            .build(x -> new double[] {x[0] + x[1], Math.sqrt(x[0]) - x[1]}));
    all.put(
        "noisy",
        plane()
            .minimize("f")
            .maximize("g")
            .atMost("h", 0.7)
            .noisy("g")
            .noisy("h")
            .build(
                x ->
                    new double[] {
                      x[0] + x[1],
                      calls.incrementAndGet() == 20 ? 999 : x[0] + 0.1 * scatter.nextGaussian(),
                      x[0] * x[0] + 0.1 * scatter.nextGaussian()
                    }));
    all.put(
        "constrained",
        plane()
            .match("f", 0.6)
            .minimize("g")
            .atLeast("h", 0.2)
            .atMost("h", 0.8)
            .build(x -> new double[] {x[0], 10 * x[0] + x[1], x[1]}));
    all.put(
        "four",
        plane()
            .minimize("f")
            .minimize("g")
            .maximize("h")
            .minimize("k")
            .build(
                x ->
                    new double[] {
                      Math.hypot(x[0], x[1]),
                      100 * Math.hypot(x[0] - 1, x[1]),
                      -Math.hypot(x[0], x[1] - 1),
                      Math.pow(x[0] - 1, 2) + Math.pow(x[1] - 1, 2)
                    }));
    return all;
  }

  private static Problem.Builder plane() {
    return Problem.builder().variable("a", 0, 1).variable("b", 0, 1);
  }
}
