/** MOTPE: the multiobjective tree-structured Parzen estimator. */
@NullMarked
package tpb.optimizers.comparison.internal.motpe;

import org.jspecify.annotations.NullMarked;
