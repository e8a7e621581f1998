package tpb.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.file.PathUtils;
import tpb.core.Problem;
import tpb.core.Result;

/** A laboratory that does everything in any order, checked against a list kept by hand. */
class StudyPropertyTest {
  private static final int BUDGET = 16;

  @Property(seed = "1", tries = 20, shrinking = ShrinkingMode.OFF)
  void nothingIsLostRepeatedOrOverspent(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path folder = Files.createTempDirectory("tpb");
    boolean mixed = random.nextBoolean();
    Study study = revised(folder, mixed, random);
    List<Integer> ids = new ArrayList<>();
    List<Double> costs = new ArrayList<>();
    for (int step = 0; step < 25; step++) {
      int lastId = study.pending().stream().mapToInt(Trial::id).max().orElse(0);
      for (Trial trial : study.ask(random.nextInt(1, 4))) {
        assertThat(study.problem().admits(trial.x())).isTrue();
        assertThat(study.summary().evaluations())
            .noneMatch(e -> trial.id() > lastId && Arrays.equals(e.x(), trial.x()));
      }
      List<Trial> pending = study.pending();
      int action = random.nextInt(10);
      if (action == 0) {
        study = revised(folder, mixed, random);
      } else if (action == 1 && !ids.isEmpty()) {
        int k = random.nextInt(ids.size());
        costs.set(k, random.nextDouble(50));
        study.amend(ids.get(k), costs.get(k), 1);
      } else if (action == 2 && !pending.isEmpty()) {
        study.abandon(pending.get(0).id());
      } else if (!pending.isEmpty()) {
        Trial trial = pending.get(random.nextInt(pending.size()));
        double cost = trial.get("heat") + trial.get("time");
        study.tell(
            trial.id(),
            action == 3
                ? Measurement.failed("lost")
                : Measurement.of(cost, Math.sqrt(cost) + trial.get("layers")));
        ids.add(trial.id());
        costs.add(action == 3 ? Double.NaN : cost);
      }
      assertThat(ids.size() + study.pending().size()).isLessThanOrEqualTo(BUDGET);
    }
    Result result = study.result();
    assertThat(result.evaluations()).extracting(e -> e.get("cost")).isEqualTo(costs);
    assertThat(result.front()).allMatch(e -> result.problem().admits(e.x()));
    if (result.hasModel()) {
      assertThat(result.problem().admits(result.model().knee().x())).isTrue();
    }
    PathUtils.deleteDirectory(folder);
  }

  private static Study revised(Path folder, boolean mixed, SplittableRandom random) {
    int least = random.nextInt(1, 30);
    Problem.Builder builder =
        Problem.builder().variable("heat", least, least + 10 * random.nextInt(3));
    if (random.nextBoolean()) {
      builder.logVariable("time", 1, 100);
    } else {
      builder.variable("time", 0, random.nextInt(1, 9));
    }
    if (mixed) {
      builder.integer("layers", random.nextInt(3), random.nextInt(3, 7));
      builder.levels("size", 1, random.nextInt(2, 5), random.nextInt(5, 9));
      builder.choice(
          "solvent", random.nextBoolean() ? new String[] {"a", "b"} : new String[] {"b", "a"});
      builder.rule("layers <= size + " + random.nextInt(1, 5));
    } else {
      builder.variable("layers", 0, 1);
    }
    Problem problem = builder.minimize("cost").maximize("yield").build();
    return Study.of(folder, problem).withBudget(BUDGET).withWarnings(warning -> {});
  }
}
