/** What a problem states, without its function. Journals and saved models store this. */
@NullMarked
package tpb.core.internal.definition;

import org.jspecify.annotations.NullMarked;
