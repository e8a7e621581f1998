/** Showing results in a Jupyter notebook, and checking students' exercises. */
@NullMarked
package tpb.notebook;

import org.jspecify.annotations.NullMarked;
