/** Helpers that several packages share. Not part of the public API. */
@NullMarked
package tpb.common.internal;

import org.jspecify.annotations.NullMarked;
