/**
 * One class for each question about a result, with the numbers that answer it and their picture.
 * Not part of the public API.
 */
@NullMarked
package tpb.view.internal.plots;

import org.jspecify.annotations.NullMarked;
