/** Gaussian process models of a finished history, which predict its objectives and constraints. */
@NullMarked
package tpb.model.internal;

import org.jspecify.annotations.NullMarked;
