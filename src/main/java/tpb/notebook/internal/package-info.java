/** Installing the kernel, calling into it, and progress bars. Not part of the public API. */
@NullMarked
package tpb.notebook.internal;

import org.jspecify.annotations.NullMarked;
