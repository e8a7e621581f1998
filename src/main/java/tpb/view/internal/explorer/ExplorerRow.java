package tpb.view.internal.explorer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tpb.choice.internal.Offers.Offer;
import tpb.common.internal.Fronts;
import tpb.common.internal.PointKey;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.model.internal.Estimate;
import tpb.study.Trial;

/**
 * An evaluation, or a point that awaits one, with what has become of it.
 *
 * @param number its number in short, as in "7" or "earlier 2"
 * @param evaluation with estimates in place of its noisy values; without values for a pending point
 * @param known what is known of each output
 */
record ExplorerRow(RowStatus status, String number, Evaluation evaluation, List<Estimate> known) {
  /** The scripts explain these in selection.js. */
  enum RowStatus {
    FRONT,
    DOMINATED,
    SUSPECT,
    INFEASIBLE,
    APPROXIMATE,
    PARTIAL,
    FAILED,
    PENDING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns a row for each evaluation, in their order, and then one for each pending point. */
  static List<ExplorerRow> of(Result result, List<Offer> offers, List<Trial> pending) {
    Map<PointKey, Offer> offered = new HashMap<>();
    offers.forEach(one -> offered.put(new PointKey(result.evaluations().get(one.row()).x()), one));
    Set<Integer> front = new HashSet<>();
    Fronts.nonDominated(offers, Offer::scaled).forEach(offer -> front.add(offer.row()));
    List<ExplorerRow> rows = new ArrayList<>();
    int earlier = 0;
    for (Evaluation made : result.evaluations()) {
      String number = made.number() > 0 ? String.valueOf(made.number()) : "earlier " + ++earlier;
      Offer offer = made.succeeded() ? offered.get(new PointKey(made.x())) : null;
      if (offer == null) {
        rows.add(notOffered(result, made, number));
      } else {
        RowStatus status = front.contains(offer.row()) ? RowStatus.FRONT : RowStatus.DOMINATED;
        rows.add(new ExplorerRow(status, number, result.estimate(made), offer.outputs()));
      }
    }
    for (Trial point : pending) {
      Evaluation blank = Evaluation.failed(result.problem(), point.x(), "");
      String number = point.id() > 0 ? "point " + point.id() : "under way";
      rows.add(new ExplorerRow(RowStatus.PENDING, number, blank, estimates(blank)));
    }
    return rows;
  }

  /** Returns each output of a design with its interval. */
  static List<Estimate> estimates(Design design) {
    return design.problem().definition().outputNames().stream()
        .map(name -> new Estimate(design.get(name), design.low(name), design.high(name)))
        .toList();
  }

  /** Returns its name in full, as in "Evaluation 7". */
  String name() {
    return status == RowStatus.PENDING
        ? number.replace("point", "Point").replace("under", "A point under")
        : ("Evaluation " + number).replace("Evaluation earlier", "Earlier evaluation");
  }

  /** Returns why it failed, or which limits it breaks. */
  String reason() {
    return status == RowStatus.INFEASIBLE
        ? String.join("; ", evaluation.violations())
        : status == RowStatus.FAILED ? evaluation.failure().orElse("") : "";
  }

  private static ExplorerRow notOffered(Result result, Evaluation made, String number) {
    RowStatus status;
    if (!made.succeeded()) {
      status = made.partial() ? RowStatus.PARTIAL : RowStatus.FAILED;
    } else if (!result.problem().definition().isTruth(made.x())) {
      status = RowStatus.APPROXIMATE;
    } else {
      // Nothing but a wild value keeps a feasible design from being offered.
      status = result.estimate(made).feasible() ? RowStatus.SUSPECT : RowStatus.INFEASIBLE;
    }
    Evaluation shown = status == RowStatus.INFEASIBLE ? result.estimate(made) : made;
    return new ExplorerRow(status, number, shown, estimates(shown));
  }
}
