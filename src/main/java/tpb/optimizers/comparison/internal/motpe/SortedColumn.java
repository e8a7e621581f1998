package tpb.optimizers.comparison.internal.motpe;

import java.util.Arrays;

/** One variable's values so far, kept in rising order; equal ones in the order of their arrival. */
final class SortedColumn {
  private double[] values = new double[1];
  private int[] arrivals = new int[1];
  private int size;

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      arrivals = Arrays.copyOf(arrivals, 2 * size);
    }
    int place = size;
    for (; place > 0 && values[place - 1] > value; place--) {
      values[place] = values[place - 1];
      arrivals[place] = arrivals[place - 1];
    }
    values[place] = value;
    arrivals[place] = size++;
  }

  /** Returns the mixture of the values that have a positive weight, given by order of arrival. */
  ParzenMixture mixture(double[] weightsByArrival) {
    double[] points = new double[size];
    double[] weights = new double[size];
    int count = 0;
    for (int place = 0; place < size; place++) {
      points[count] = values[place];
      weights[count] = weightsByArrival[arrivals[place]];
      count += weights[count] > 0 ? 1 : 0;
    }
    return new ParzenMixture(Arrays.copyOf(points, count), Arrays.copyOf(weights, count));
  }
}
