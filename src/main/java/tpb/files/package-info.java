/** The problem file, which states a problem in TOML. */
@NullMarked
package tpb.files;

import org.jspecify.annotations.NullMarked;
