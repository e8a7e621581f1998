/** What a problem states, without its function. Journals and saved models store this. */
@NullMarked
package tpb.definition.internal;

import org.jspecify.annotations.NullMarked;
