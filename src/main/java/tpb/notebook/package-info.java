/** The Jupyter kernel: its installation, inline display and progress bars. */
@NullMarked
package tpb.notebook;

import org.jspecify.annotations.NullMarked;
