package tpb.benchmark;

/**
 * How well one algorithm did in one dimension.
 *
 * @param runs how many runs entered
 * @param share the fraction of (function, target, instance) triples reached; higher is better
 * @param gap the geometric mean of COCO's indicator, each value floored at 1e-5; lower is better
 */
public record Score(String algorithm, int dimension, int runs, double share, double gap) {}
