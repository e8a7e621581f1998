package tpb.cli;

import java.util.Iterator;
import tpb.optimizers.Optimizers;

/** The names of the optimizers, for help texts. */
final class OptimizerNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Optimizers.names().iterator();
  }
}
