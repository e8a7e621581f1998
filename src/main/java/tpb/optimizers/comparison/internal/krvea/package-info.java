/** K-RVEA: evolution along reference vectors, on one Kriging model per objective. */
@NullMarked
package tpb.optimizers.comparison.internal.krvea;

import org.jspecify.annotations.NullMarked;
