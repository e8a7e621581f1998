/** Benchmark runs as plain data, with the indicator and the reference data of COCO. */
@NullMarked
package tpb.benchmark.internal.runs;

import org.jspecify.annotations.NullMarked;
