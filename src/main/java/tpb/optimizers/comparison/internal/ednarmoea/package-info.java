/** EDN-ARMOEA: AR-MOEA on a neural network with dropout. */
@NullMarked
package tpb.optimizers.comparison.internal.ednarmoea;

import org.jspecify.annotations.NullMarked;
