/** Gaussian processes and the linear algebra that they share. Not part of the public API. */
@NullMarked
package tpb.surrogate.internal;

import org.jspecify.annotations.NullMarked;
