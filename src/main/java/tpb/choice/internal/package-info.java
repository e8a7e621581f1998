/** Choosing designs with the models, and storing what a choice needs. */
@NullMarked
package tpb.choice.internal;

import org.jspecify.annotations.NullMarked;
