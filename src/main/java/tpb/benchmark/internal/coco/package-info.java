/** Reads, writes and downloads COCO's result folders, and stores an experiment's runs. */
@NullMarked
package tpb.benchmark.internal.coco;

import org.jspecify.annotations.NullMarked;
