/** ParEGO: Kriging of one random scalarization at a time. */
@NullMarked
package tpb.optimizers.comparison.internal.parego;

import org.jspecify.annotations.NullMarked;
