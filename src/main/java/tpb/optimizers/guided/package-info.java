/** TPB-GP: TPB's order of work, guided by a Gaussian process per objective. */
@NullMarked
package tpb.optimizers.guided;

import org.jspecify.annotations.NullMarked;
