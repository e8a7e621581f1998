package tpb.notebook.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tpb.core.Progress;
import tpb.core.Result;

/**
 * The default display of progress: a bar and the growing front in a notebook, and nothing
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
    return new RunDisplay(kernel.get(), title, total);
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
}
