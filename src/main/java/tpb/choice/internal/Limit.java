package tpb.choice.internal;

/**
 * A bound on one output: a constraint of the problem, or a requirement of the user.
 *
 * @param sign 1 for "at most", and -1 for "at least"
 * @param sure whether the whole interval must lie within the bound, and not only the median
 */
record Limit(int output, int sign, double bound, boolean sure) {
  /** Returns by how much a design exceeds the bound, which is 0 or less if it meets it. */
  double excess(Candidate candidate) {
    return sign * ((sure ? candidate.end(output, sign) : candidate.value(output)) - bound);
  }

  Limit onMedian() {
    return new Limit(output, sign, bound, false);
  }
}
