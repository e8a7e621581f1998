/** The variables of a problem, and the map between designs and an optimizer's coordinates. */
@NullMarked
package tpb.core.internal.space;

import org.jspecify.annotations.NullMarked;
