package tpb.notebook.internal;

import org.jspecify.annotations.Nullable;
import tpb.view.Explorer;
import tpb.view.Figure;
import tpb.view.Plots;
import tpb.view.internal.explorer.ExplorerHtml;

/**
 * Shows explorers in a notebook. The chart library is large, so only the latest explorer carries
 * it: each new one sends it again and empties the output that held it before. A notebook thus holds
 * one copy, whichever cells were cleared or run again.
 */
public final class InlineExplorer {
  private final KernelBridge kernel;
  private @Nullable UpdatingOutput library;

  /** Takes the kernel whose notebook shows the explorers. */
  public InlineExplorer(KernelBridge kernel) {
    this.kernel = kernel;
  }

  /** Sends the library, and returns the explorer's own output. */
  public synchronized MimeBundle render(Explorer explorer) {
    Figure figure = Plots.summary(explorer.result());
    String view = ExplorerHtml.view(explorer.result(), figure.png());
    if (library != null) {
      library.clear();
    }
    library = new UpdatingOutput(kernel);
    library.show(MimeBundle.html("", ExplorerHtml.packedLibrary()));
    return MimeBundle.html(explorer.toString(), view);
  }
}
