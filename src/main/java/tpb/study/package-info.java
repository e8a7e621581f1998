/** A run that outlives its process: the journal, resuming, ask and tell, and earlier data. */
@NullMarked
package tpb.study;

import org.jspecify.annotations.NullMarked;
