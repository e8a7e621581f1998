package tpb.common.internal;

import java.util.Map;
import java.util.TreeMap;

/** The area that a growing set of points with negative coordinates dominates up to the origin. */
public final class Staircase {
  private final TreeMap<Double, Double> steps = new TreeMap<>();
  private double area;

  /** Adds a point, in O(log n) on average, and returns the area. */
  public double add(double x, double y) {
    Map.Entry<Double, Double> left = steps.floorEntry(x);
    double height = left == null ? 0 : left.getValue();
    if (height <= y) {
      return area;
    }
    double from = x;
    Map.Entry<Double, Double> next = steps.higherEntry(from);
    while (next != null && next.getValue() >= y) {
      area += (next.getKey() - from) * (height - y);
      from = next.getKey();
      height = next.getValue();
      steps.remove(from);
      next = steps.higherEntry(from);
    }
    area += ((next == null ? 0 : next.getKey()) - from) * (height - y);
    steps.put(x, y);
    return area;
  }

  /** Returns the area so far. */
  public double area() {
    return area;
  }
}
