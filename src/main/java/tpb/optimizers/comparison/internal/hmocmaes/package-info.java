/** An approximation of HMO-CMA-ES: BOBYQA, then a steady-state MO-CMA-ES. */
@NullMarked
package tpb.optimizers.comparison.internal.hmocmaes;

import org.jspecify.annotations.NullMarked;
