/** COCO's own conventions: reading its files, its logging rules, its numbers. */
@NullMarked
package tpb.benchmark.internal.coco;

import org.jspecify.annotations.NullMarked;
