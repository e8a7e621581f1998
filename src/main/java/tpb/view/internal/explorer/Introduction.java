package tpb.view.internal.explorer;

import java.util.List;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.ModelCheck;
import tpb.definition.internal.Output;
import tpb.definition.internal.ProblemDefinition;
import tpb.view.internal.plots.ResultView;

/** The sentences with which the explorer opens, for a reader who knows nothing of optimization. */
record Introduction(ResultView view, List<ExplorerRow> rows) {
  /** Returns a paragraph each on the aim, the findings, and anything that needs a look. */
  List<String> paragraphs() {
    return Stream.of(aim(), findings(), String.join(" ", view.result().warnings()))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Returns why the design is recommended that is shown without requirements, or why none is. */
  String reason() {
    if (view.front().isEmpty()) {
      return "No feasible design "
          + (count("infeasible") > 0 ? "has been found." : "is known yet.");
    }
    return isTradeOff()
        ? "It is the knee of the front: the best all-round compromise between the objectives."
        : "It is the best of the evaluated designs.";
  }

  /** Returns what further evaluations are likely to add, or nothing if that cannot be said. */
  String outlook() {
    boolean single = view.result().problem().objectiveCount() == 1;
    String form =
        "Should it go on? %s" + (single ? "" : " The hypervolume measures how good the front is.");
    return view.result().outlook().map(form::formatted).orElse("");
  }

  private String aim() {
    ProblemDefinition problem = view.problem().definition();
    Stream<String> limits = problem.constraints().stream().map(c -> c.name() + c.describeLimits());
    return sentence("The aim is %s.", problem.objectives().stream().map(Introduction::wish))
        + sentence(" A feasible design has %s.", limits)
        + sentence(" Every design must obey %s.", view.problem().rules().stream().map(Text::quote))
        + sentence(" The best designs are held back by the limit on %s.", view.binding().stream())
        + sentence(
            " The measurements of %s scatter, so the page shows estimates, with 95%% intervals.",
            noisyOutputs())
        + sentence(
            " The model of %s cannot be trusted, so take those estimates as rough.", distrusted());
  }

  /** Returns the outputs whose estimates come from a model that has failed its check. */
  private Stream<String> distrusted() {
    if (!view.result().isNoisy() || !view.result().hasModel()) {
      return Stream.empty();
    }
    return view.result().model().check().accuracies().stream()
        .filter(accuracy -> !accuracy.trusted())
        .map(ModelCheck.Accuracy::name)
        .filter(noisyOutputs().toList()::contains);
  }

  private Stream<String> noisyOutputs() {
    return view.problem().definition().outputs().stream().filter(Output::noisy).map(Output::name);
  }

  private static String wish(Output objective) {
    if (objective.hasTarget()) {
      String near = objective.name() + " near " + objective.describe(objective.target());
      String within = " (within " + objective.describe(objective.within()) + ")";
      return Double.isFinite(objective.within()) ? near + within : near;
    }
    String wish = (objective.maximized() ? "high " : "low ") + objective.name();
    String limits = objective.describeLimits();
    return limits.isEmpty() ? wish : wish + " (preferably" + limits + ")";
  }

  private String findings() {
    Stream<String> setbacks =
        Stream.of(
            count("infeasible") + " proved infeasible",
            count("failed") + " failed",
            count("partial") + " gave only some values",
            count("approximate") + " used a cheaper approximation");
    String choice =
        " The front is the %s designs that no other beats in every objective. Choosing among them is a matter of priorities.";
    return "The study has "
        + Text.count(view.result().evaluations().size(), "evaluation")
        + (count("pending") > 0 ? ", and awaits " + count("pending") + " more." : ".")
        + sentence(" Of those made, %s.", setbacks.filter(text -> !text.startsWith("0")))
        + (isTradeOff() ? choice.formatted(view.front().size()) : "");
  }

  private boolean isTradeOff() {
    return view.front().size() > 1 && view.objectives().size() > 1;
  }

  private long count(String status) {
    return rows.stream().filter(row -> row.status().equals(status)).count();
  }

  /** Fills a list into a sentence, which is left out if the list is empty. */
  private static String sentence(String format, Stream<String> parts) {
    List<String> items = parts.toList();
    int last = items.size() - 1;
    if (last < 1) {
      return last < 0 ? "" : format.formatted(items.get(0));
    }
    String and = last > 1 || items.get(0).contains(" and ") ? ", and " : " and ";
    return format.formatted(String.join(", ", items.subList(0, last)) + and + items.get(last));
  }
}
