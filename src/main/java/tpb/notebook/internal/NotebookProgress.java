package tpb.notebook.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.core.Progress;
import tpb.core.Result;

/** The progress service: a bar that updates in place in a notebook, and silence elsewhere. */
public final class NotebookProgress implements Progress {
  private final Optional<Kernel> kernel = Kernel.running();
  private volatile @Nullable Result lastResult;

  @Override
  public Task start(String title, long total) {
    if (kernel.isEmpty()) {
      return Progress.silent().start(title, total);
    }
    return ProgressBar.start(title, total, new InPlace(kernel.get()), () -> {});
  }

  /** A cell that is interrupted, or throws, may leave no variable that leads to its evaluations. */
  @Override
  public void finished(Result result) {
    if (kernel.isPresent()) {
      lastResult = result;
    }
  }

  /** Returns the result of the run that ended last in this kernel. */
  public Optional<Result> lastResult() {
    return Optional.ofNullable(lastResult);
  }

  private static final class InPlace implements Consumer<String> {
    private final Kernel kernel;
    private @Nullable String id;

    InPlace(Kernel kernel) {
      this.kernel = kernel;
    }

    @Override
    public void accept(String line) {
      try {
        if (id == null) {
          id = kernel.display(line);
        } else {
          kernel.update(id, line);
        }
      } catch (IllegalStateException cellIsOver) {
        // An interrupted cell takes no more output, and a bar must never cost a result.
      }
    }
  }
}
