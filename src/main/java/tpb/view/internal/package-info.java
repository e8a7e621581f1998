/** Building tables, and writing them as text. Not part of the public API. */
@NullMarked
package tpb.view.internal;

import org.jspecify.annotations.NullMarked;
