package tpb.view.internal.plots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Constraint;
import tpb.core.Evaluation;
import tpb.core.Result;
import tpb.definition.internal.Output;
import tpb.view.internal.drawing.Range;

/** What the pictures of a result say, as text for a terminal. It loads no chart library. */
public final class Diagnosis {
  private static final int MOST_NAMES = 8;

  /** A plane fits one row more than there are variables, and two more are needed to check it. */
  private static final int SPARE_ROWS = 3;

  /** The end of a front often touches a bound, so a bound counts from this share of the designs. */
  private static final double LEAST_SHARE_AT_BOUND = 0.25;

  private Diagnosis() {}

  /** Returns a paragraph on the variables, the models, the limits and the bounds. */
  public static String of(Result result) {
    int needed = Attribute.freeVariables(result.problem()).size() + SPARE_ROWS;
    List<Evaluation> truths =
        result.evaluations().stream().filter(e -> e.problem().definition().isTruth(e.x())).toList();
    List<Attribute> outputs = new ArrayList<>(Attribute.outputs(result.problem()));
    List<Attribute> few =
        outputs.stream()
            .filter(
                one -> !result.canPredict() || truths.stream().filter(one::isIn).count() < needed)
            .toList();
    outputs.removeAll(few);
    String early =
        "It is too early to judge %s: that takes %s complete evaluations."
            .formatted(few.stream().map(Attribute::name).collect(Collectors.joining(", ")), needed);
    if (outputs.isEmpty()) {
      return early;
    }
    List<Evaluation> front = Outcomes.of(result).focus();
    Stream<String> verdicts =
        CrossValidation.of(result, outputs).stream().map(CrossValidation::sentence);
    return Stream.of(
            few.isEmpty() ? "" : early,
            paragraph(
                "Which variables matter, from 0 (no effect) to 1 (the output's only cause)",
                importance(result, outputs)),
            paragraph("Whether the models can be believed", verdicts.toList()),
            paragraph("Which limits bind", front.isEmpty() ? List.of() : limits(result, front)),
            paragraph(
                "Which bounds the front presses against",
                front.isEmpty() ? List.of() : bounds(result, front)))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  private static String paragraph(String heading, List<String> lines) {
    return lines.isEmpty() ? "" : heading + ":\n  " + String.join("\n  ", lines);
  }

  private static List<String> importance(Result result, List<Attribute> outputs) {
    List<Importance> all = Importance.ranked(result, outputs);
    List<String> lines = new ArrayList<>();
    for (Attribute output : all.isEmpty() ? List.<Attribute>of() : outputs) {
      int k = outputs.indexOf(output);
      String names =
          all.stream()
              .filter(one -> one.indices().get(k) >= Importance.LEAST_INDEX)
              .sorted(Comparator.comparingDouble(one -> -one.indices().get(k)))
              .limit(MOST_NAMES)
              .map(
                  one ->
                      String.format(
                          Locale.ROOT, "%s %.2f", one.variable().name(), one.indices().get(k)))
              .collect(Collectors.joining(", "));
      lines.add(output.name() + ": " + (names.isEmpty() ? "no variable has an effect" : names));
    }
    all.forEach(one -> lines.add(one.descriptors(result, outputs)));
    lines.add(CrossValidation.warning(result, outputs));
    lines.removeIf(String::isEmpty);
    return lines;
  }

  private static List<String> limits(Result result, List<Evaluation> front) {
    List<String> binding = result.bindingConstraints().stream().map(Constraint::name).toList();
    List<String> lines = new ArrayList<>();
    for (Output limit : result.problem().definition().constraints()) {
      List<Double> values = result.front().stream().map(e -> e.get(limit.name())).toList();
      double nearest = Collections.max(values, Comparator.comparingDouble(limit::margin));
      lines.add(
          "The limit %s%s %s: the front comes to %s."
              .formatted(
                  limit.name(),
                  limit.describeLimits(),
                  binding.contains(limit.name()) ? "binds" : "does not bind",
                  limit.describe(nearest)));
    }
    for (String rule : result.problem().rules()) {
      // An equality always binds, and a rule on labels is nothing that could be eased a little.
      if (!rule.matches("(?s).*[=!]=.*")) {
        long count = front.stream().filter(design -> isNearlyBroken(rule, design)).count();
        String verdict = count == 0 ? "does not bind" : "binds at " + share(count, front);
        lines.add("The rule %s %s.".formatted(Text.quote(rule), verdict));
      }
    }
    return lines.isEmpty() ? List.of("The problem has no constraints.") : lines;
  }

  /** Returns whether a small step of one variable would break a rule. */
  private static boolean isNearlyBroken(String rule, Evaluation design) {
    for (Attribute variable : Attribute.freeVariables(design.problem())) {
      Range bounds = variable.bounds();
      for (double step : new double[] {-FrontVariable.AT_BOUND, FrontVariable.AT_BOUND}) {
        double[] x = design.x();
        int j = variable.index();
        x[j] = variable.labels().isEmpty() ? bounds.at(bounds.share(x[j]) + step) : x[j];
        List<String> broken = design.problem().definition().space().violations(x);
        if (broken.stream().anyMatch(text -> text.contains(Text.quote(rule)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<String> bounds(Result result, List<Evaluation> front) {
    List<String> lines = new ArrayList<>();
    for (Attribute variable : Attribute.freeVariables(result.problem())) {
      Range bounds = variable.bounds();
      for (int end = 0; end <= 1 && variable.labels().isEmpty(); end++) {
        int side = end;
        DoubleStream shares = front.stream().mapToDouble(variable::of).map(bounds::share);
        long count = shares.filter(at -> Math.abs(at - side) <= FrontVariable.AT_BOUND).count();
        if (count >= LEAST_SHARE_AT_BOUND * front.size()) {
          lines.add(
              "%s is at its %s bound of %s in %s."
                  .formatted(
                      variable.name(),
                      end == 0 ? "lower" : "upper",
                      variable.text(bounds.at(end), 6),
                      share(count, front)));
        }
      }
    }
    lines.add(
        lines.isEmpty()
            ? "None: no bound holds a quarter of the front's designs."
            : "Where such a bound can be widened, better designs may lie beyond it.");
    return lines;
  }

  private static String share(long count, List<Evaluation> front) {
    return count + " of the front's " + Text.count(front.size(), "design");
  }
}
