/** Calling the function, on one thread or several, and resuming over stored answers. */
@NullMarked
package tpb.core.internal.running;

import org.jspecify.annotations.NullMarked;
