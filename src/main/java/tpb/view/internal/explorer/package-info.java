/** Writes the explorer page. Not part of the public API. */
@NullMarked
package tpb.view.internal.explorer;

import org.jspecify.annotations.NullMarked;
