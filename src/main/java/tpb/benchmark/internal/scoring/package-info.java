/** The targets, scores and statistical tests by which algorithms are compared. */
@NullMarked
package tpb.benchmark.internal.scoring;

import org.jspecify.annotations.NullMarked;
