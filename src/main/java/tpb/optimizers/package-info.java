/** The optimizers by name, and random search. */
@NullMarked
package tpb.optimizers;

import org.jspecify.annotations.NullMarked;
