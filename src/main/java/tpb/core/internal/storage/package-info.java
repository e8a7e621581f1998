/** Checksummed records, locks and atomic writes, for every file that the library stores. */
@NullMarked
package tpb.core.internal.storage;

import org.jspecify.annotations.NullMarked;
