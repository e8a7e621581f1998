package tpb.benchmark;

import java.util.Locale;

/**
 * The verdict on one claim, with the {@link Evidence} from which it follows.
 *
 * @param verdict whether the evidence bears the claim out
 * @param evidence what was measured, and on which runs
 */
public record Finding(Verdict verdict, Evidence evidence) {
  /** What an interval says of a claim. The constants go from the best outcome to the worst. */
  public enum Verdict {
    /** The claim holds for every value in the interval. */
    REPRODUCED,
    /** The claim holds for some values in the interval, but not for all. */
    TOO_CLOSE_TO_CALL,
    /** The claim holds for no value in the interval. */
    NOT_REPRODUCED;

    /** Returns the verdict in words. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
