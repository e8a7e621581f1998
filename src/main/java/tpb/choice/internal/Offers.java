package tpb.choice.internal;

import java.util.List;
import tpb.model.internal.Estimate;

/**
 * The evaluated designs that may be chosen, with the numbers that rank them, so that the explorer
 * page can repeat a choice. The answer to some requirements is the first design that is least in
 *
 * <ol>
 *   <li>its shortfall: the sum of the amounts by which the bad ends of its intervals miss the
 *       requirements, each divided by its output's scale;
 *   <li>then its doubt;
 *   <li>then the sum of its scaled objectives, in which those with a requirement count a millionth
 *       unless all have one.
 * </ol>
 *
 * @param scales one for each output
 */
@SuppressWarnings("ArrayRecordComponent")
public record Offers(List<Offer> designs, double[] scales) {
  /**
   * A feasible design whose values are not wild.
   *
   * @param row the position of its first usable evaluation among all evaluations
   * @param scaled its objectives, which reach from 0 at their best on the front to 1
   * @param doubt its shortfall against the constraints, which its estimates meet
   */
  public record Offer(int row, List<Estimate> outputs, double[] scaled, double doubt) {}
}
