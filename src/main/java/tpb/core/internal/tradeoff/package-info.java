/** Fitting, querying and storing the trade-off model. */
@NullMarked
package tpb.core.internal.tradeoff;

import org.jspecify.annotations.NullMarked;
