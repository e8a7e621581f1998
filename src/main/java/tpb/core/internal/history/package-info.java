/** The trials of a run or a study, each in one state. */
@NullMarked
package tpb.core.internal.history;

import org.jspecify.annotations.NullMarked;
