/** Experiments on bbob-biobj and their assessment as COCO does it. */
@NullMarked
package tpb.benchmark;

import org.jspecify.annotations.NullMarked;
