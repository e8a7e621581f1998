package tpb.core.internal.running;

import java.util.Arrays;
import tpb.history.internal.TrialRecord;

/**
 * A 64-bit hash of a sequence that grows. It notices accidents, and is no defence against forgery.
 */
public final class Fingerprint {
  /** This is 2^64 over the golden ratio, which spreads each bit over all the higher ones. */
  private static final long ODD_MULTIPLIER = 0x9e3779b97f4a7c15L;

  private long value;

  /** Returns the hash of some values as text. */
  public static long of(Object... values) {
    Fingerprint fingerprint = new Fingerprint();
    Arrays.toString(values).chars().forEach(fingerprint::add);
    return fingerprint.value;
  }

  /** Adds a trial to the sequence. */
  public void add(TrialRecord trial) {
    add(trial.number());
    add(trial.state().name().hashCode());
    for (double[] numbers : new double[][] {trial.x(), trial.values(), trial.errors()}) {
      for (double number : numbers) {
        add(Double.doubleToLongBits(number));
      }
    }
  }

  /** Returns the hash of the sequence so far. */
  public long value() {
    return value;
  }

  private void add(long bits) {
    value = Long.rotateLeft((value + bits + 1) * ODD_MULTIPLIER, 29);
  }
}
