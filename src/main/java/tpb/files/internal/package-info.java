/** Reads and writes tables as people and their programs save them. Not part of the API. */
@NullMarked
package tpb.files.internal;

import org.jspecify.annotations.NullMarked;
