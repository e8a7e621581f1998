package tpb.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Design;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.optimizers.Optimizers;
import tpb.study.EarlierData;
import tpb.study.Study;
import tpb.support.Shell;
import tpb.support.TestProblems;

class ExplorerTest {
  private static final String MARKUP = "</script><img src=x onerror=document.title='ran'><!--";

  private static Result markupEverywhere() {
    Problem problem =
        Problem.builder()
            .name(MARKUP)
            .variable("x" + MARKUP, 0, 1)
            .choice("kind", MARKUP, "=1+1")
            .minimize("f" + MARKUP)
            .unit("f" + MARKUP, "<b>%s</b>")
            .build(
                x -> {
                  if (x[0] > 0.7) {
                    throw new IllegalStateException(MARKUP);
                  }
                  return new double[] {x[0] + x[1]};
                });
    return Optimizers.random().run(problem, 20);
  }

  /** Ten long labels, and a noisy constraint that the best designs barely meet. */
  private static Result doubtful() {
    SplittableRandom scatter = new SplittableRandom(1);
    Problem problem =
        Problem.builder()
            .variable("heat", 0, 1)
            .choice(
                "ligand",
                IntStream.range(0, 10)
                    .mapToObj(i -> "Tri-" + i + "-butylphosphine")
                    .toArray(String[]::new))
            .minimize("cost")
            .maximize("yield")
            .atMost("impurity", 0.6)
            .noisy("impurity")
            .build(x -> new double[] {x[0], x[0], x[0] + 0.15 * scatter.nextGaussian()});
    return Optimizers.random().run(problem, 40);
  }

  @Test
  void saysWhenEstimatesComeFromAModelThatFailsItsCheck() {
    SplittableRandom scatter = new SplittableRandom(1);
    Problem noise =
        Problem.builder()
            .variable("x", 0, 1)
            .variable("y", 0, 1)
            .minimize("f")
            .noisy("f")
            .build(x -> new double[] {scatter.nextGaussian()});

    assertThat(Explorer.of(Optimizers.random().run(noise, 3)).html())
        .contains("The model of f cannot be trusted");
  }

  @Test
  void usersTextNeverBecomesMarkup() {
    String html = Explorer.of(markupEverywhere()).html();
    assertThat(html).doesNotContain("<img src=x", "<b>%s").contains("Apache License");
    assertThat(html.split("</script>", -1)).hasSize(3);
  }

  @Test
  void refusesAFileThatIsNotAPage(@TempDir Path folder) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Explorer.of(markupEverywhere()).save(folder.resolve("journal.tsv")))
        .withMessageContaining("journal.tsv' must end in .html");
  }

  /** It prints how long the large page takes, and leaves screenshots in target/screenshots. */
  @Test
  @Tag("slow")
  void worksInChromiumWithoutANetwork(@TempDir Path folder) {
    Path chromium = Shell.program("needs Chromium", "chromium", "chromium-browser");
    Result drone = Optimizers.random().run(Gallery.drone(), 90);
    Explorer.of(drone).save(folder.resolve("drone.html"));
    Tables.saveCsv(Tables.evaluations(drone), folder.resolve("drone.csv"));
    Explorer.of(Gallery.RESULTS.get("drone").get()).save(folder.resolve("readme.html"));
    Explorer.of(markupEverywhere()).save(folder.resolve("markup.html"));
    Result noisy = Optimizers.random().run(Gallery.noisyMixture(), 30);
    Explorer.of(noisy).save(folder.resolve("noisy.html"));
    Study informed =
        Study.of(folder.resolve("the dye"), Gallery.informed()).withOptimizer(Optimizers.random());
    informed
        .withEarlier(
            Optimizers.random()
                .run(informed.problem(), RunSettings.budget(3).withSeed(7))
                .evaluations())
        .withBudget(30)
        .run();
    informed.withBudget(40).ask(2);
    Explorer.of(doubtful()).save(folder.resolve("doubtful.html"));
    Explorer.of(informed).save(folder.resolve("informed.html"));
    Explorer.of(Optimizers.random().run(TestProblems.of(2, x -> null), 3))
        .save(folder.resolve("failed.html"));
    Explorer.of(Optimizers.random().run(Gallery.longNames(), 5000))
        .save(folder.resolve("large.html"));
    System.out.print(
        Shell.python(
                "tools",
                "explorer_checks.py",
                chromium,
                folder,
                Shell.ROOT.resolve("target/screenshots"))
            .succeeded());
    // The browser saved the feasible designs of at most 500 EUR there, and they serve as earlier
    // data.
    assertThat(EarlierData.read(drone.problem(), folder.resolve("selection.csv"), warning -> {}))
        .extracting(Design::x)
        .containsExactlyInAnyOrderElementsOf(
            drone.evaluations().stream()
                .filter(e -> e.feasible() && e.get("cost") <= 500)
                .map(Design::x)
                .toList());
    // A noisy study comes back as it was measured, without its estimates.
    assertThat(
            EarlierData.read(
                noisy.problem(),
                folder.resolve("noisy.csv"),
                warning -> assertThat(warning).doesNotContain("estimates")))
        .extracting(Design::values)
        .containsExactlyElementsOf(noisy.evaluations().stream().map(Design::values).toList());
    assertThat(EarlierData.read(informed.problem(), folder.resolve("informed.csv"), warning -> {}))
        .extracting(Design::toString)
        .containsExactlyElementsOf(
            informed.summary().evaluations().stream().map(Design::toString).toList());
  }
}
