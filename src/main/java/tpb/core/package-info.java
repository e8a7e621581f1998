/** Problems, optimizers, the one evaluator between them, and results. */
@NullMarked
package tpb.core;

import org.jspecify.annotations.NullMarked;
