/** Axes, panels, legends and their layout, on top of XChart. Not part of the public API. */
@NullMarked
package tpb.view.internal.drawing;

import org.jspecify.annotations.NullMarked;
