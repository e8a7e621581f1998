/** Starts, feeds, reads and stops the programs that evaluate designs. Not part of the API. */
@NullMarked
package tpb.simulators.internal;

import org.jspecify.annotations.NullMarked;
