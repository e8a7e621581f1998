package tpb.surrogate.internal;

/** What one coordinate of a Gaussian process stands for. */
public enum FeatureKind {
  /** The value of an ordered variable. */
  NUMBER,
  /** The name of a label, which is only ever equal to another or not. */
  LABEL,
  /** A number that describes a label. The descriptors of a label follow it directly. */
  DESCRIPTOR,
  /** The sum of a descriptor over several variables that draw on one catalogue. */
  DESCRIPTOR_SUM
}
