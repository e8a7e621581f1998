/** The pictures of a result. Not part of the public API. */
@NullMarked
package tpb.view.internal.plots;

import org.jspecify.annotations.NullMarked;
