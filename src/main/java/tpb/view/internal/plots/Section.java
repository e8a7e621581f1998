package tpb.view.internal.plots;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tpb.common.internal.Text;
import tpb.core.Design;
import tpb.core.Evaluation;
import tpb.model.internal.OutputModels;
import tpb.space.internal.Domain;
import tpb.space.internal.SearchSpace;

/**
 * The designs that arise from one design when a few variables move and the others are held. Under
 * an equality, as in a mixture, nothing can move alone; the others then follow as little as needed.
 */
public record Section(ResultView view, Design centre) {
  private static final int MAX_CORRECTIONS = 12;

  /** A variable may miss the value that was asked for by this share of its range. */
  private static final double TOLERANCE = 0.004;

  /** A rule that compares with a label, or that has alternatives, ties no variables together. */
  private static final Pattern EQUALITY =
      Pattern.compile("(?s)(?!.*\\b(if|or|not)\\b).*==(?!\\s*['\"]).*");

  /** Refuses a design of a problem with other names. */
  public Section {
    List<String> given = centre.problem().definition().names();
    List<String> own = view.problem().definition().names();
    if (!given.equals(own)) {
      throw Text.fault("The design has the names %s, but the result has %s", given, own);
    }
  }

  /** Returns about so many values of a variable, evenly spread; all of them if it has fewer. */
  static double[] values(Attribute variable, int count) {
    Domain domain = variable.domain();
    if (domain.count() > 0 && domain.count() <= count) {
      return IntStream.range(0, domain.count()).mapToDouble(domain::valueAt).toArray();
    }
    return IntStream.range(0, count)
        .mapToDouble(i -> domain.nearest(variable.bounds().at(i / (count - 1.0))))
        .distinct()
        .toArray();
  }

  OutputModels models() {
    return view.result().outputModels();
  }

  /** Returns whether other variables have to follow the ones that move. */
  boolean hasEquality() {
    return view.problem().rules().stream().anyMatch(EQUALITY.asMatchPredicate());
  }

  /** Returns the held values. Earlier data can have values that a variable cannot take today. */
  double[] held() {
    double[] x = centre.x();
    Arrays.setAll(x, j -> view.problem().variables().get(j).domain().nearest(x[j]));
    return x;
  }

  /** Returns the design with some variables at other values. It may break a rule. */
  public double[] moved(Map<Attribute, Double> values) {
    double[] wanted = held();
    values.forEach((variable, value) -> wanted[variable.index()] = value);
    SearchSpace space = view.problem().definition().space();
    double[] design = wanted.clone();
    boolean follows = hasEquality() && !space.admits(wanted);
    for (int round = 0; follows && round < MAX_CORRECTIONS; round++) {
      double[] repaired = space.decode(space.encode(design));
      ToDoubleFunction<Attribute> miss =
          v -> v.bounds().share(repaired[v.index()]) - v.bounds().share(wanted[v.index()]);
      if (values.keySet().stream().allMatch(v -> Math.abs(miss.applyAsDouble(v)) <= TOLERANCE)) {
        return repaired;
      }
      // The nearest admitted design also moves the given variables, so they are set back each time.
      values.forEach((variable, value) -> repaired[variable.index()] = value);
      design = repaired;
    }
    return wanted;
  }

  /** Returns a sentence that says where the other variables are held. */
  String describe() {
    int number = centre instanceof Evaluation evaluation ? evaluation.number() : 0;
    return "The other variables are held at "
        + (Arrays.equals(held(), centre.x()) ? "" : "the allowed values nearest to ")
        + (number > 0 ? "evaluation " + number : "the marked design")
        + (hasEquality() ? ", and follow where an equality needs it." : ".");
  }
}
