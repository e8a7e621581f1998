/** Optimizers that the paper compares TPB with. Get them from {@code Optimizers}. */
@NullMarked
package tpb.optimizers.comparison;

import org.jspecify.annotations.NullMarked;
