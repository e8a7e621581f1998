package tpb.core.internal.running;

import java.util.List;

/**
 * Where a search stood between two of its steps, so that a resumed run can go on from there instead
 * of replaying every step.
 *
 * @param fingerprint a hash of the run's settings and of all the trials that the search had seen
 * @param shown the numbers of the paid trials that it had seen, in the order it saw them
 * @param submitted the designs whose answers it had not seen yet
 * @param draws how many random numbers it had drawn
 * @param state what the optimizer itself remembered
 */
@SuppressWarnings("ArrayRecordComponent")
public record Checkpoint(
    long fingerprint,
    List<Integer> shown,
    List<double[]> submitted,
    long draws,
    String phase,
    byte[] state) {}
