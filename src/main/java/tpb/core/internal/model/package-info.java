/** Gaussian process models of a finished history, which predict its objectives and constraints. */
@NullMarked
package tpb.core.internal.model;

import org.jspecify.annotations.NullMarked;
