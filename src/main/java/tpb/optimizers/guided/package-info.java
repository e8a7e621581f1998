/**
 * TPB-GP, which works on the ends and the middle of the front with one Gaussian process per
 * objective.
 */
@NullMarked
package tpb.optimizers.guided;

import org.jspecify.annotations.NullMarked;
