package tpb.core;

/** Like an {@link ObjectiveFunction}, but it reads the variables by name. */
@FunctionalInterface
public interface NamedFunction {
  /**
   * Returns the objectives of a design and then its constraints, each in the order declared.
   *
   * @throws Exception to mark this evaluation as failed; the run goes on
   */
  double[] evaluate(Inputs design) throws Exception;
}
