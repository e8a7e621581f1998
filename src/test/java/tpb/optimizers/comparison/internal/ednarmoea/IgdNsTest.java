package tpb.optimizers.comparison.internal.ednarmoea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import tpb.optimizers.comparison.internal.shared.Lists;
import tpb.optimizers.internal.Sampling;

class IgdNsTest {
  @Property(seed = "1")
  void aMembersLossIsTheIndicatorWithoutIt(@ForAll long seed) {
    SplittableRandom source = new SplittableRandom(seed);
    List<double[]> members = Sampling.latinHypercube(12, 2, source);
    List<double[]> rays = Sampling.latinHypercube(7, 2, source);
    List<double[]> slid = rays.stream().map(ray -> slide(ray, members)).toList();
    IgdNs indicator = new IgdNs(members, rays, source);
    for (int size = 12; size > 1; size--) {
      List<Integer> present = indicator.reduceTo(size);
      for (Integer member : present) {
        List<Integer> others = new ArrayList<>(present);
        others.remove(member);
        assertThat(indicator.losses()[member])
            .isCloseTo(
                igdNs(Lists.at(members, others), slid) - igdNs(Lists.at(members, present), slid),
                within(1e-12));
      }
    }
  }

  private static double[] slide(double[] ray, List<double[]> members) {
    double[] nearest =
        members.get(
            Lists.least(
                members.size(),
                i -> Math.abs(members.get(i)[0] * ray[1] - members.get(i)[1] * ray[0])));
    return MathArrays.scale(
        MathArrays.linearCombination(nearest, ray) / MathArrays.linearCombination(ray, ray), ray);
  }

  private static double igdNs(List<double[]> members, List<double[]> references) {
    List<double[]> idle = new ArrayList<>(members);
    double sum = 0;
    for (double[] reference : references) {
      idle.remove(nearest(members, reference));
      sum += MathArrays.distance(reference, nearest(members, reference));
    }
    return sum
        + idle.stream().mapToDouble(m -> MathArrays.distance(m, nearest(references, m))).sum();
  }

  private static double[] nearest(List<double[]> set, double[] point) {
    return set.get(Lists.least(set.size(), i -> MathArrays.distance(set.get(i), point)));
  }
}
