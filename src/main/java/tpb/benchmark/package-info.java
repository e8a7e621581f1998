/**
 * Experiments on bbob-biobj and their assessment as COCO does it. Runs are serializable only so
 * that Spark's workers can send them back.
 *
 * @serial exclude
 */
@NullMarked
package tpb.benchmark;

import org.jspecify.annotations.NullMarked;
