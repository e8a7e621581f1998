/** The trials of a run or a study, each in one state. */
@NullMarked
package tpb.history.internal;

import org.jspecify.annotations.NullMarked;
