package tpb.optimizers;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tpb.common.internal.Text;
import tpb.core.Optimizer;
import tpb.optimizers.comparison.internal.ednarmoea.EdnArmoea;
import tpb.optimizers.comparison.internal.hmocmaes.HmoCmaEs;
import tpb.optimizers.comparison.internal.krvea.KRvea;
import tpb.optimizers.comparison.internal.kta2.Kta2;
import tpb.optimizers.comparison.internal.motpe.Motpe;
import tpb.optimizers.comparison.internal.parego.ParEgo;
import tpb.optimizers.guided.TpbGp;
import tpb.optimizers.twophase.Tpb;

/**
 * The optimizers, each with its default settings. Start with {@link #tpbGp()}, or with {@link
 * #tpb()} if the budget is thousands of evaluations.
 *
 * <pre>{@code
 * Result result = Optimizers.tpbGp().run(Problems.named("re21"), 80);
 * Optimizer rival = Optimizers.named("parego");
 * }</pre>
 */
public final class Optimizers {
  private static final String HMO_CMA_ES = "hmo-cma-es";

  /** An optimizer is made, and its classes are loaded, only when its name is asked for. */
  private static final List<Map.Entry<String, Supplier<Optimizer>>> BY_NAME =
      List.of(
          Map.entry("tpb-gp", Optimizers::tpbGp),
          Map.entry("tpb", Optimizers::tpb),
          Map.entry("tpb-paper", Optimizers::tpbPaper),
          Map.entry("tpb1", Optimizers::tpb1),
          Map.entry("tpb2", Optimizers::tpb2),
          Map.entry("parego", Optimizers::parEgo),
          Map.entry("k-rvea", Optimizers::kRvea),
          Map.entry("kta2", Optimizers::kta2),
          Map.entry("edn-armoea", Optimizers::ednArmoea),
          Map.entry("motpe", Optimizers::motpe),
          Map.entry(HMO_CMA_ES, Optimizers::hmoCmaEs),
          Map.entry("random", Optimizers::random));

  private Optimizers() {}

  /**
   * Returns {@code tpb-gp}, which finds the ends of the front and then fills it in, as TPB does,
   * but chooses each design with Gaussian processes.
   */
  public static Optimizer tpbGp() {
    return TpbGp.whole();
  }

  /**
   * Returns {@code tpb}: TPB with settings for practical use. It takes longer first steps than the
   * paper, does not depend on units, and never evaluates a point twice. It also takes constraints
   * and ordered variables.
   */
  public static Tpb tpb() {
    return Tpb.paper().withFirstRadius(0.3).withPaidRepeats(false).withName("tpb");
  }

  /** Returns {@code tpb-paper}: TPB as the paper's experiments ran it. */
  public static Tpb tpbPaper() {
    return Tpb.paper();
  }

  /** Returns {@code tpb1}: the paper's ablation without the second phase. */
  public static Tpb tpb1() {
    return Tpb.paper().withoutSecondPhase().withName("tpb1");
  }

  /** Returns {@code tpb2}: the paper's ablation with a Latin hypercube for the first phase. */
  public static Tpb tpb2() {
    return Tpb.paper().withoutFirstPhase().withName("tpb2");
  }

  /** Returns {@code parego}: Kriging on a random scalarization per step. */
  public static Optimizer parEgo() {
    return ParEgo.RIVAL;
  }

  /** Returns {@code k-rvea}: a reference-vector evolutionary algorithm on Kriging models. */
  public static Optimizer kRvea() {
    return KRvea.RIVAL;
  }

  /** Returns {@code kta2}: a two-archive evolutionary algorithm on Kriging models. */
  public static Optimizer kta2() {
    return Kta2.RIVAL;
  }

  /**
   * Returns KTA2 with other sizes than the defaults. PlatEMO uses 100 for both.
   *
   * @param designSize the number of points in the initial design; the default is 11N - 1
   * @param archiveSize the capacity of each archive; the default is 100
   * @throws IllegalArgumentException if a size is out of range; the message gives the range
   */
  public static Optimizer kta2(int designSize, int archiveSize) {
    return Kta2.withSizes(designSize, archiveSize);
  }

  /** Returns {@code edn-armoea}: AR-MOEA on a neural network with dropout. */
  public static Optimizer ednArmoea() {
    return EdnArmoea.RIVAL;
  }

  /** Returns {@code motpe}: the multiobjective tree-structured Parzen estimator. */
  public static Optimizer motpe() {
    return Motpe.RIVAL;
  }

  /** Returns {@code hmo-cma-es}: an approximation of HMO-CMA-ES, for two objectives. */
  public static Optimizer hmoCmaEs() {
    return HmoCmaEs.RIVAL;
  }

  /**
   * Returns an optimizer's name as legends show it. It adds "(approximation)" if this library only
   * approximates the published method.
   */
  public static String label(String name) {
    return name.equals(HMO_CMA_ES) ? name + " (approximation)" : name;
  }

  /** Returns {@code random}: uniform random search. */
  public static Optimizer random() {
    return new RandomSearch();
  }

  /** Returns the names that {@link #named} and the command line accept. */
  public static List<String> names() {
    return BY_NAME.stream().map(Map.Entry::getKey).toList();
  }

  /**
   * Returns the optimizer with this name, in any letter case.
   *
   * @throws IllegalArgumentException if the name is not one of {@link #names()}
   */
  public static Optimizer named(String name) {
    for (var entry : BY_NAME) {
      if (entry.getKey().equalsIgnoreCase(name.strip())) {
        return entry.getValue().get();
      }
    }
    throw Text.fault(
        "There is no optimizer '%s'; choose from %s", name, String.join(", ", names()));
  }
}
