package tpb.view.internal.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tpb.common.internal.PointKey;
import tpb.common.internal.Text;
import tpb.core.Constraint;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.view.internal.explorer.ExplorerRow.RowStatus;

/** The sentences with which the explorer opens, for a reader who knows nothing of optimization. */
record Introduction(Result result, List<ExplorerRow> rows) {
  /** Returns a paragraph each on the aim, the findings, and anything that needs a look. */
  List<String> paragraphs() {
    return Stream.of(aim(), findings(), String.join(" ", result.warnings()))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Returns why the design is recommended that is shown without requirements, or why none is. */
  String reason() {
    if (frontSize() == 0) {
      boolean infeasible = count(RowStatus.INFEASIBLE) > 0;
      return infeasible ? "No feasible design has been found." : "No feasible design is known yet.";
    }
    return result.problem().objectiveCount() == 1 || frontSize() == 1
        ? "It is the best of the evaluated designs."
        : "It is the knee of the front: the best all-round compromise between the objectives.";
  }

  private String aim() {
    ProblemDefinition problem = result.problem().definition();
    List<String> limits = new ArrayList<>();
    problem.constraints().forEach(one -> limits.add(one.name() + one.describeLimits()));

    List<String> binding = result.bindingConstraints().stream().map(Constraint::name).toList();
    List<String> noisy =
        problem.outputs().stream().filter(Output::noisy).map(Output::name).toList();
    return "The aim is "
        + list(problem.objectives().stream().map(Introduction::wish).toList())
        + "."
        + sentence("A feasible design has %s.", limits)
        + sentence(
            "Every design must obey %s.",
            result.problem().rules().stream().map(Text::quote).toList())
        + sentence("The best designs are held back by the limit on %s.", binding)
        + sentence(
            "The measurements of %s scatter, so the page shows estimates, with 95%% intervals.",
            noisy);
  }

  private static String wish(Output objective) {
    if (objective.hasTarget()) {
      String within = " (within " + objective.describe(objective.within()) + ")";
      return "%s near %s%s"
          .formatted(
              objective.name(),
              objective.describe(objective.target()),
              Double.isFinite(objective.within()) ? within : "");
    }
    String limit = objective.describeLimits().strip();
    return (objective.maximized() ? "high " : "low ")
        + objective.name()
        + (limit.isEmpty() ? "" : " (preferably " + limit + ")");
  }

  private String findings() {
    List<String> others = new ArrayList<>();
    mention(others, RowStatus.INFEASIBLE, "broke a limit");
    mention(others, RowStatus.FAILED, "failed");
    mention(others, RowStatus.PARTIAL, "gave only some values");
    mention(others, RowStatus.APPROXIMATE, "used a cheaper approximation");
    long pending = count(RowStatus.PENDING);
    String text =
        "The study has "
            + Text.count(result.evaluations().size(), "evaluation")
            + (pending > 0 ? ", and awaits " + pending + " more." : ".")
            + sentence("Of those made, %s.", others);
    return frontSize() < 2 || result.problem().objectiveCount() == 1
        ? text
        : ("%s The front is the %s designs that no other beats in every objective. Choosing among"
                + " them is a matter of priorities.")
            .formatted(text, frontSize());
  }

  /** Returns what further evaluations are likely to add, or nothing if that cannot be said. */
  String outlook() {
    String form = "Should it go on? %s The hypervolume measures how good the front is.";
    return result.outlook().map(form::formatted).orElse("");
  }

  private void mention(List<String> parts, RowStatus status, String what) {
    if (count(status) > 0) {
      parts.add(count(status) + " " + what);
    }
  }

  private long count(RowStatus status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }

  private long frontSize() {
    Stream<ExplorerRow> front = rows.stream().filter(row -> row.status() == RowStatus.FRONT);
    return front.map(row -> new PointKey(row.evaluation().x())).distinct().count();
  }

  private static String sentence(String format, List<String> items) {
    return items.isEmpty() ? "" : " " + format.formatted(list(items));
  }

  private static String list(List<String> items) {
    int last = items.size() - 1;
    String comma = last > 1 || items.get(0).contains(" and ") ? "," : "";
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + comma + " and " + items.get(last);
  }
}
