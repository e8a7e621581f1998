/** Shows the library's Javadoc in a notebook. Not part of the public API. */
@NullMarked
package tpb.notebook.internal.help;

import org.jspecify.annotations.NullMarked;
