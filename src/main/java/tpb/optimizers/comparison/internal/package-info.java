/** Optimizers that the paper compares TPB with. Get them from {@code Optimizers}. */
@NullMarked
package tpb.optimizers.comparison.internal;

import org.jspecify.annotations.NullMarked;
