package tpb.benchmark;

/**
 * The expected running time of one algorithm for one target: the evaluations of all its runs up to
 * that target, per run that reached it.
 *
 * @param runLength the evaluations per variable within which the best of 2016 just missed the
 *     target
 * @param ert infinite if no run reached the target
 * @param best2016 the least ERT of the algorithms of 2016
 * @param significance cocopp's star, "*" or such as "*2", if the algorithm is better than all
 *     others at the level 0.05 or 10^-2; "fewer than ten runs" if that cannot be told; else empty
 */
public record Ert(
    String algorithm,
    int dimension,
    int function,
    double runLength,
    double target,
    double ert,
    int successes,
    int runs,
    double best2016,
    String significance) {}
