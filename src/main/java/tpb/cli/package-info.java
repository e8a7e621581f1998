/** The command line. Its commands and flags are the API; its classes are not. */
@NullMarked
package tpb.cli;

import org.jspecify.annotations.NullMarked;
