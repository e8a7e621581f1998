package tpb.optimizers.twophase;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tpb.core.Box;
import tpb.core.Observation;

/**
 * A successful evaluation, as the constrained form of TPB sees it.
 *
 * @param point the design in the unit box
 * @param outputs the objectives, and then the margins of the constraints
 */
@SuppressWarnings("ArrayRecordComponent")
record Sample(Observation observation, double[] point, double[] outputs) {
  static Sample of(Observation observation, Box box) {
    double[] outputs =
        DoubleStream.concat(
                Arrays.stream(observation.values()), Arrays.stream(observation.constraints()))
            .toArray();
    return new Sample(observation, box.toUnit(observation.x()), outputs);
  }

  double[] objectives() {
    return observation.values();
  }

  /** Returns whether no output is above its ceiling. */
  boolean isWithin(double[] ceilings) {
    return IntStream.range(0, outputs.length).allMatch(k -> outputs[k] <= ceilings[k]);
  }
}
