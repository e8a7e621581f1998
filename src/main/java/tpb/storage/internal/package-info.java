/** Checksummed records, locks and atomic writes, for every file that the library stores. */
@NullMarked
package tpb.storage.internal;

import org.jspecify.annotations.NullMarked;
