/** TPB (Tanabe et al., GECCO 2022), its ablations and its exchangeable parts. */
@NullMarked
package tpb.optimizers.twophase;

import org.jspecify.annotations.NullMarked;
