package tpb.notebook.internal;

import org.jspecify.annotations.Nullable;

/** Displays the first value that it is given, and replaces it with each later one. */
final class UpdatingOutput {
  private final KernelBridge kernel;
  private @Nullable String id;

  UpdatingOutput(KernelBridge kernel) {
    this.kernel = kernel;
  }

  synchronized void show(Object value) {
    // The kernel cannot send output from an interrupted thread, so the flag is cleared meanwhile.
    boolean interrupted = Thread.interrupted();
    try {
      if (id == null) {
        id = kernel.display(value);
      } else {
        kernel.update(id, value);
      }
    } catch (IllegalStateException cellIsOver) {
      // An interrupted cell accepts no more output. That is ignored, because an exception from
      // the progress display would end the run.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Empties the output, if there is one. */
  synchronized void clear() {
    if (id != null) {
      show(MimeBundle.html("", ""));
    }
  }
}
