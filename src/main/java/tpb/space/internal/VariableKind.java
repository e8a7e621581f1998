package tpb.space.internal;

/** The kinds of variable. */
public enum VariableKind {
  /** Any number between two bounds. */
  REAL,
  /** A whole number between two bounds. */
  INTEGER,
  /** The lower bound plus a whole number of steps. */
  STEPPED,
  /** One of a list of numbers. */
  LEVELS,
  /** One of a list of labels, which have no order. Its value is the label's index. */
  CHOICE
}
