/** Parts that several optimizers share. Not part of the public API. */
@NullMarked
package tpb.optimizers.internal;

import org.jspecify.annotations.NullMarked;
