/**
 * The numbers behind the pictures: importance, convergence and the variables along the front. Not
 * part of the public API.
 */
@NullMarked
package tpb.view.internal.insight;

import org.jspecify.annotations.NullMarked;
