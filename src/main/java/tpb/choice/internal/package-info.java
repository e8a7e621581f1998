/** Fitting, querying and storing the trade-off model. */
@NullMarked
package tpb.choice.internal;

import org.jspecify.annotations.NullMarked;
