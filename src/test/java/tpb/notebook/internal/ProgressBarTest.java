package tpb.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final List<String> lines = new ArrayList<>();
  private final AtomicLong seconds = new AtomicLong();
  private final ProgressBar bar =
      new ProgressBar(
          "tpb", 40, lines::add, () -> lines.add("end"), () -> seconds.get() * 1_000_000_000);

  @Test
  void estimatesTheTimeLeftFromThisStartAlone() {
    bar.resumeAt(10);
    seconds.set(3600);
    bar.update(20, "1 failed");
    bar.redraw();
    bar.redraw();
    bar.close();
    assertThat(lines)
        .containsExactly(
            "tpb [##########----------] 20/40  1 h 0 min, about 2 h 0 min left, 1 failed",
            "tpb [##########----------] 20/40  1 h 0 min, 1 failed",
            "end");
  }

  @Test
  void quickWorkLeavesNoTrace() {
    bar.update(40, "");
    bar.close();
    bar.redraw();
    assertThat(lines).isEmpty();
  }
}
