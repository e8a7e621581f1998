package tpb.optimizers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.core.Evaluation;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunSettings;
import tpb.problems.Problems;
import tpb.study.Study;
import tpb.study.Trial;

/**
 * Holds every optimizer to the evaluations that it has made before, bit for bit. After a deliberate
 * change of an optimizer, {@code mvn test -Dtest=EvaluationDigestTest -Dtpb.recordDigests} records
 * them anew.
 */
class EvaluationDigestTest {
  private static final Path RECORD = Path.of("src/test/resources/evaluation-digests.txt");

  /** It has a fixed variable, a maximised objective, and a region in which it fails. */
  private static final Problem AWKWARD =
      Problem.builder()
          .variable("a", -3, 4)
          .variable("fixed", 2, 2)
          .variable("b", 10, 200)
          .minimize("cost")
          .maximize("gain")
          .build(
              x ->
                  new double[] {
                    x[0] > 2 ? Double.NaN : x[0] * x[0] + x[2] / 50,
                    x[1] * Math.sqrt(x[2]) - (x[0] - 1) * (x[0] - 1)
                  });

  @Test
  void theSameSeedGivesTheRecordedEvaluations(@TempDir Path folder) throws IOException {
    List<String> digests = new ArrayList<>();
    for (String name : Optimizers.names()) {
      List<String> words = new ArrayList<>(List.of(name));
      runs(Optimizers.named(name), folder.resolve(name)).forEach(run -> words.add(digest(run)));
      digests.add(String.join(" ", words));
    }
    if (System.getProperty("tpb.recordDigests") != null) {
      Files.write(RECORD, digests);
    }
    assertThat(digests).isEqualTo(Files.readAllLines(RECORD));
  }

  private static List<Result> runs(Optimizer optimizer, Path folder) {
    List<Evaluation> earlier =
        List.of(AWKWARD.evaluate(0, 2, 30), AWKWARD.evaluate(3, 2, 50), AWKWARD.evaluate(1, 2, 90));
    RunSettings settings = RunSettings.budget(28).withSeed(3);
    Result awkward = optimizer.run(AWKWARD, settings.withEarlier(earlier));
    List<Evaluation> cutShort = awkward.evaluations().subList(0, 15);
    List<Result> runs = new ArrayList<>(List.of(awkward));
    runs.add(optimizer.run(AWKWARD, settings.withResumed(cutShort)));
    runs.add(optimizer.run(AWKWARD, settings.withSeed(4).withResumed(cutShort)));
    runs.add(optimizer.run(Problems.bbobBiobj(28, 3, 1), 38, 1));
    runs.add(optimizer.run(Problems.bbobBiobj(46, 5, 2), 25, 2));
    runs.add(askAndTell(optimizer, folder));
    if (!optimizer.name().equals("hmo-cma-es")) {
      runs.add(optimizer.run(Problems.named("re37"), 46, 1));
    }
    return runs;
  }

  /** Asks for three points at a time and tells the last, so that some are always pending. */
  private static Result askAndTell(Optimizer optimizer, Path folder) {
    Study study = Study.of(folder, AWKWARD).withOptimizer(optimizer).withBudget(14);
    for (List<Trial> trials = study.ask(3); !trials.isEmpty(); trials = study.ask(3)) {
      Trial last = trials.get(trials.size() - 1);
      study.tell(last.id(), AWKWARD.evaluate(last.x()).values());
    }
    return study.summary();
  }

  private static String digest(Result result) {
    CRC32 crc = new CRC32();
    for (Evaluation evaluation : result.evaluations()) {
      crc.update((evaluation.number() + evaluation.phase()).getBytes(StandardCharsets.UTF_8));
      Arrays.stream(evaluation.x())
          .forEach(value -> crc.update(ByteBuffer.allocate(8).putDouble(value).array()));
    }
    crc.update(result.stopReason().name().getBytes(StandardCharsets.UTF_8));
    return "%08x".formatted(crc.getValue());
  }
}
