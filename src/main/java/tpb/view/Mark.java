package tpb.view;

import tpb.view.internal.drawing.Symbol;

/** The shape of a point. Shapes tell series apart where colours cannot, as in print. */
public enum Mark {
  /** A filled circle. */
  DISC,
  /** An empty circle, which leaves what is behind it visible. */
  RING,
  /** An empty square, wide enough to frame another mark. */
  SQUARE,
  /** A diagonal cross. */
  CROSS,
  /** A small disc, for points that are only context. */
  DOT;

  Symbol symbol() {
    return Symbol.valueOf(name());
  }
}
