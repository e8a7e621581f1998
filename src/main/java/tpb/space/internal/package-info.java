/** The variables of a problem, and the map between designs and an optimizer's coordinates. */
@NullMarked
package tpb.space.internal;

import org.jspecify.annotations.NullMarked;
