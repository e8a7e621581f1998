package tpb.core.internal.running;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Gives the numbers of a {@link SplittableRandom}, and can be put back to any place among them. */
public final class CountingRandom implements RandomGenerator {
  /** SplitMix64 adds this to its state at each draw (Steele, Lea and Flood, 2014). */
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private final long seed;
  private long draws;

  /** Starts the sequence of this seed. */
  public CountingRandom(long seed) {
    this.seed = seed;
  }

  /** Returns how many numbers have been drawn. */
  public long draws() {
    return draws;
  }

  /** Goes on as if so many numbers had been drawn. */
  public void skipTo(long count) {
    draws = count;
  }

  @Override
  public long nextLong() {
    return new SplittableRandom(seed + GAMMA * draws++).nextLong();
  }

  @Override
  public int nextInt() {
    return new SplittableRandom(seed + GAMMA * draws++).nextInt();
  }
}
