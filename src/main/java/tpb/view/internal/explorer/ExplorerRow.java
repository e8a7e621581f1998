package tpb.view.internal.explorer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tpb.choice.internal.Offers.Offer;
import tpb.common.internal.Fronts;
import tpb.common.internal.PointKey;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.model.internal.Estimate;
import tpb.study.Trial;
import tpb.view.internal.DesignTables;

/**
 * An evaluation, or a point that awaits one, with what has become of it.
 *
 * @param status one of those that the scripts explain in selection.js
 * @param name its name in full, as in "Evaluation 7"
 * @param number the same in short, as in "7" or "earlier 2"
 * @param evaluation with estimates in place of its noisy values; without values for a pending point
 * @param known what is known of each output
 */
record ExplorerRow(
    String status, String name, String number, Evaluation evaluation, List<Estimate> known) {

  /** Returns a row for each evaluation, in their order, and then one for each pending point. */
  static List<ExplorerRow> of(Result result, List<Offer> offers, List<Trial> pending) {
    Map<PointKey, Offer> offered = new HashMap<>();
    offers.forEach(one -> offered.put(new PointKey(result.evaluations().get(one.row()).x()), one));
    Set<Offer> front = Set.copyOf(Fronts.nonDominated(offers, Offer::scaled));
    List<ExplorerRow> rows = new ArrayList<>();
    int earlier = 0;
    for (Evaluation made : result.evaluations()) {
      String number = made.number() > 0 ? String.valueOf(made.number()) : "earlier " + ++earlier;
      String name = made.number() > 0 ? "Evaluation " + number : "Earlier evaluation " + earlier;
      Offer offer = made.succeeded() ? offered.get(new PointKey(made.x())) : null;
      String status =
          offer == null
              ? whyNotOffered(result, made)
              : front.contains(offer) ? "front" : "dominated";
      Evaluation shown =
          offer != null || status.equals("infeasible") ? result.estimate(made) : made;
      rows.add(
          new ExplorerRow(
              status, name, number, shown, offer == null ? estimates(shown) : offer.outputs()));
    }
    for (Trial point : pending) {
      Evaluation blank = Evaluation.failed(result.problem(), point.x(), "");
      String number = point.id() > 0 ? "point " + point.id() : "under way";
      String name = point.id() > 0 ? "Point " + point.id() : "A point under way";
      rows.add(new ExplorerRow("pending", name, number, blank, estimates(blank)));
    }
    return rows;
  }

  /** Returns each output of a design with its interval. */
  static List<Estimate> estimates(Design design) {
    return design.problem().definition().outputNames().stream()
        .map(name -> new Estimate(design.get(name), design.low(name), design.high(name)))
        .toList();
  }

  /** Returns it as the scripts read it. */
  Map<String, @Nullable Object> fields() {
    String violations =
        status.equals("infeasible") ? String.join("; ", evaluation.violations()) : "";
    if (!violations.isEmpty() && evaluation.measured().feasible()) {
      violations = "By estimate, " + violations;
    }
    Map<String, @Nullable Object> fields =
        new TreeMap<>(Map.of("status", status, "name", name, "number", number));
    fields.put("reason", evaluation.failure().orElse(violations));
    fields.put("feasible", DesignTables.feasible(evaluation));
    fields.put("estimates", known.equals(estimates(evaluation.measured())) ? null : known);
    return fields;
  }

  private static String whyNotOffered(Result result, Evaluation made) {
    if (!made.succeeded()) {
      return made.partial() ? "partial" : "failed";
    } else if (!result.problem().definition().isTruth(made.x())) {
      return "approximate";
    }
    // Nothing but a wild value keeps a feasible design from being offered.
    return result.estimate(made).feasible() ? "suspect" : "infeasible";
  }
}
