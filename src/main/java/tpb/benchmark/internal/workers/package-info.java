/** Makes an experiment's runs, on this machine's threads or on Apache Spark. */
@NullMarked
package tpb.benchmark.internal.workers;

import org.jspecify.annotations.NullMarked;
