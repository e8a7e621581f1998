/** What several of the rivals use: initial designs, restarts, selection and variation. */
@NullMarked
package tpb.optimizers.comparison.internal.shared;

import org.jspecify.annotations.NullMarked;
