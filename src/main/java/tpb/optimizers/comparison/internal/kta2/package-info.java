/** KTA2: evolution of two archives, on three Kriging models per objective. */
@NullMarked
package tpb.optimizers.comparison.internal.kta2;

import org.jspecify.annotations.NullMarked;
