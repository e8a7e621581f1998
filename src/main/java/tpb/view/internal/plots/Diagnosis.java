package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.definition.internal.Output;

/** What the pictures of a result say, as text for a terminal. It loads no chart library. */
public final class Diagnosis {
  private static final int MOST_NAMES = 8;

  /** A plane fits one row more than there are variables, and two more are needed to check it. */
  private static final int SPARE_ROWS = 3;

  /** The end of a front often touches a bound, so a bound counts from this share of the designs. */
  private static final double LEAST_SHARE_AT_BOUND = 0.25;

  private final ResultView view;
  private final List<Evaluation> front;
  private final StringJoiner paragraphs = new StringJoiner("\n\n");

  private Diagnosis(Result result) {
    view = new ResultView(result);
    front = view.focus();
  }

  /** Returns a paragraph on the variables, the models, the limits and the bounds. */
  public static String of(Result result) {
    return new Diagnosis(result).text();
  }

  private String text() {
    int needed = view.variables().size() + SPARE_ROWS;
    List<Evaluation> truths = view.result().canPredict() ? view.where(view::isTruth) : List.of();
    List<Attribute> outputs =
        view.outputs().stream().filter(o -> o.in(truths).count() >= needed).toList();
    Stream<Attribute> few = view.outputs().stream().filter(output -> !outputs.contains(output));
    String early = few.map(Attribute::name).collect(Collectors.joining(", "));
    if (!early.isEmpty()) {
      paragraphs.add(
          "It is too early to judge %s: that takes %s complete evaluations."
              .formatted(early, needed));
    }
    if (!outputs.isEmpty()) {
      add(
          "Which variables matter, from 0 (no effect) to 1 (the output's only cause)",
          importance(outputs));
      List<CrossValidation> checks = CrossValidation.of(view, outputs);
      add(
          "Whether the models can be believed",
          checks.stream().map(CrossValidation::sentence).toList());
    }
    if (!outputs.isEmpty() && !front.isEmpty()) {
      add("Which limits bind", limits());
      add("Which bounds the front presses against", bounds());
    }
    return paragraphs.toString();
  }

  private void add(String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      paragraphs.add(heading + ":\n  " + String.join("\n  ", lines));
    }
  }

  private List<String> importance(List<Attribute> outputs) {
    Importance importance = new Importance(view, outputs);
    List<String> lines = new ArrayList<>();
    for (Attribute output : view.variables().isEmpty() ? List.<Attribute>of() : outputs) {
      String names =
          importance.ranked().stream()
              .filter(v -> importance.index(v, output) >= Importance.LEAST_INDEX)
              .sorted(Comparator.comparingDouble(v -> -importance.index(v, output)))
              .limit(MOST_NAMES)
              .map(
                  v -> String.format(Locale.ROOT, "%s %.2f", v.name(), importance.index(v, output)))
              .collect(Collectors.joining(", "));
      lines.add(output.name() + ": " + (names.isEmpty() ? "no variable has an effect" : names));
    }
    lines.addAll(importance.remarks());
    return lines;
  }

  private List<String> limits() {
    List<String> binding = view.binding();
    List<String> lines = new ArrayList<>();
    for (Output limit : view.problem().definition().constraints()) {
      List<Double> values = view.front().stream().map(e -> e.get(limit.name())).toList();
      String nearest = limit.describe(Collections.max(values, Comparator.comparing(limit::margin)));
      String verdict = binding.contains(limit.name()) ? "binds" : "does not bind";
      lines.add(
          "The limit %s%s %s: the front comes to %s."
              .formatted(limit.name(), limit.describeLimits(), verdict, nearest));
    }
    for (String rule : view.problem().rules()) {
      // An equality always binds, and a rule on labels is nothing that could be eased a little.
      if (!rule.matches("(?s).*[=!]=.*")) {
        long count = front.stream().filter(design -> isNearlyBroken(rule, design)).count();
        String verdict = count == 0 ? "does not bind" : "binds at " + share(count);
        lines.add("The rule %s %s.".formatted(Text.quote(rule), verdict));
      }
    }
    return lines.isEmpty() ? List.of("The problem has no constraints.") : lines;
  }

  /** Returns whether a small step of one variable would break a rule. */
  private boolean isNearlyBroken(String rule, Evaluation design) {
    List<String> broken = new ArrayList<>();
    for (Attribute variable : numeric()) {
      for (double step : List.of(-FrontVariable.AT_BOUND, FrontVariable.AT_BOUND)) {
        double[] x = design.x();
        x[variable.index()] =
            variable.bounds().at(variable.bounds().share(x[variable.index()]) + step);
        broken.addAll(view.problem().definition().space().violations(x));
      }
    }
    return broken.stream().anyMatch(text -> text.contains(Text.quote(rule)));
  }

  private List<String> bounds() {
    List<String> lines = new ArrayList<>();
    for (Attribute variable : numeric()) {
      for (int end : List.of(0, 1)) {
        DoubleStream shares = variable.in(front).map(variable.bounds()::share);
        long count = shares.filter(at -> Math.abs(at - end) <= FrontVariable.AT_BOUND).count();
        if (count >= LEAST_SHARE_AT_BOUND * front.size()) {
          String side = end == 0 ? "lower" : "upper";
          String bound = variable.text(variable.bounds().at(end), 6);
          lines.add(
              "%s is at its %s bound of %s in %s."
                  .formatted(variable.name(), side, bound, share(count)));
        }
      }
    }
    lines.add(
        lines.isEmpty()
            ? "None: no bound holds a quarter of the front's designs."
            : "Where such a bound can be widened, better designs may lie beyond it.");
    return lines;
  }

  private List<Attribute> numeric() {
    return view.variables().stream().filter(variable -> variable.labels().isEmpty()).toList();
  }

  private String share(long count) {
    String part = front.size() < view.front().size() ? " within the limits" : "";
    return count + " of the front's " + Text.count(front.size(), "design") + part;
  }
}
