/**
 * The one way of modelling a history, for searching and for choosing. A {@link
 * tpb.model.internal.TrainingTable} holds the rows, an encoding gives their features, and each
 * output has an {@link tpb.model.internal.OutputModel}.
 */
@NullMarked
package tpb.model.internal;

import org.jspecify.annotations.NullMarked;
