package tpb.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tpb.choice.internal.Copies;
import tpb.common.internal.Lazy;
import tpb.model.internal.Estimate;
import tpb.model.internal.Tolerances;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/**
 * The predicted share of a design's built copies that meets the constraints and some requirements,
 * when each part deviates within its tolerance. Engineers call it the yield. Immutable.
 */
public final class PassRate {
  private final Estimate share;
  private final Supplier<Map<String, Double>> losses;
  private final SearchSpace space;

  PassRate(SearchSpace space, Copies copies, double[] design) {
    this.space = space;
    share = copies.share(design);
    losses = new Lazy<>(() -> byName(copies.losses(design, 1 - share()), design));
  }

  /** Returns the expected share, from 0 to 1. */
  public double share() {
    return share.value();
  }

  /** Returns the lower end of a 95% interval, which the models' doubt widens. */
  public double low() {
    return share.low();
  }

  /** Returns the upper end of that interval. */
  public double high() {
    return share.high();
  }

  /**
   * Returns what each tolerance costs, the largest first: by the variable's name, its part of the
   * share of bad copies. The parts go by the variance that each causes in the limits that are
   * missed.
   */
  public Map<String, Double> losses() {
    return losses.get();
  }

  @Override
  public String toString() {
    String fixed =
        Arrays.stream(new Tolerances(space).variables())
            .mapToObj(space.domains()::get)
            .filter(Domain::isFixed)
            .map(Domain::name)
            .collect(Collectors.joining(", "));
    String doubt = ", but the models cannot learn the effect of a fixed variable: " + fixed;
    return String.format(
        Locale.ROOT,
        "About %.1f%% of the built copies are good (%.1f%% to %.1f%%)%s",
        100 * share(),
        100 * low(),
        100 * high(),
        fixed.isEmpty() ? "" : doubt);
  }

  private Map<String, Double> byName(double[] parts, double[] design) {
    Map<String, Double> sorted = new LinkedHashMap<>();
    Arrays.stream(new Tolerances(space).variables())
        .filter(j -> space.applies(j, design))
        .mapToObj(j -> Map.entry(space.domains().get(j).name(), parts[j]))
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEachOrdered(part -> sorted.put(part.getKey(), part.getValue()));
    return Collections.unmodifiableMap(sorted);
  }
}
