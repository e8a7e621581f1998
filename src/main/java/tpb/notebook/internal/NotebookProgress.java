package tpb.notebook.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tpb.core.Progress;
import tpb.core.Result;

/**
 * The default display of progress: a bar that updates in place in a notebook, and nothing
 * elsewhere.
 */
public final class NotebookProgress implements Progress {
  private final Optional<KernelBridge> kernel = KernelBridge.running();
  private volatile @Nullable Result lastResult;

  @Override
  public Task start(String title, long total) {
    if (kernel.isEmpty()) {
      return Progress.silent().start(title, total);
    }
    return ProgressBar.start(title, total, new UpdatingLine(kernel.get()), () -> {});
  }

  /**
   * Keeps the result, because a cell that is interrupted or throws may never assign it to a
   * variable.
   */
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

  /** Displays the first line that it is given, and replaces it with each later one. */
  private static final class UpdatingLine implements Consumer<String> {
    private final KernelBridge kernel;
    private @Nullable String id;

    UpdatingLine(KernelBridge kernel) {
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
        // An interrupted cell accepts no more output. That is ignored, because an exception from
        // the progress display would end the run.
      }
    }
  }
}
