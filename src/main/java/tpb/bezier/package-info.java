/** Bezier simplices: evaluate them, fit them, and spread points over their parameter simplex. */
@NullMarked
package tpb.bezier;

import org.jspecify.annotations.NullMarked;
