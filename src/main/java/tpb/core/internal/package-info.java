/** Helpers that several packages share. Not part of the public API. */
@NullMarked
package tpb.core.internal;

import org.jspecify.annotations.NullMarked;
