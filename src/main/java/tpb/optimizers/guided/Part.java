package tpb.optimizers.guided;

/** A part of TPB-GP that {@link TpbGp#without} can leave out, to measure what it is worth. */
public enum Part {
  /** The steps that work on the ends of the front. */
  EXTREME_STEPS,
  /** Following the predicted gradient to find candidates. */
  DESCENT,
  /** Learning each objective's length scales and their directions. */
  METRIC,
  /** Learning a Box-Cox transform of each objective. */
  WARP,
  /** The quadratic terms of the kernel. */
  QUADRATIC,
  /** The steps that look for a better valley, once 20N evaluations are spent. */
  ESCAPE
}
