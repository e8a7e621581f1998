package tpb.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tpb.common.internal.Numbers;
import tpb.core.Problem;
import tpb.definition.internal.Output;
import tpb.study.Measurement;

/** The options that say what came of an experiment, or of a sheet of them. */
final class MeasurementOptions {
  @Option(
      names = "--values",
      paramLabel = "a,b",
      description = "The objectives and then the constraints, in order or as NAME=v.")
  private @Nullable String values;

  @Option(names = "--failed", paramLabel = "REASON", description = "Why the evaluation failed.")
  private @Nullable String failure;

  @Option(
      names = "--at",
      paramLabel = "x1,x2",
      description =
          "What was really set: every variable in order, or NAME=v for those that differ.")
  private @Nullable String settings;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "A run sheet with results, as CSV or .xlsx, instead of the other options.")
  private @Nullable Path sheet;

  /** Returns the sheet, if one is given. Then no option may speak of a single point. */
  @Nullable Path sheet(boolean pointNamed) {
    if (sheet != null && (pointNamed || values != null || failure != null || settings != null)) {
      throw new IllegalArgumentException(
          "--from "
              + sheet
              + " takes the ids, settings and values from the sheet, so give it alone");
    }
    return sheet;
  }

  Measurement measurement(Problem problem) {
    Measurement outcome;
    if (values != null && failure == null) {
      outcome = measured(problem.definition().outputNames(), withoutPercentSigns(problem, values));
    } else if (failure != null && values == null) {
      outcome = Measurement.failed(failure);
    } else {
      throw new IllegalArgumentException(
          "Give either --values or --failed; or a sheet, with --from");
    }
    return settings == null ? outcome : outcome.at(DesignText.settings(problem, settings));
  }

  /** As in a sheet, 84% is 84. Beside a limit such as 0.9, it might as well mean 0.84. */
  private static String withoutPercentSigns(Problem problem, String text) {
    String plain = text.replaceAll("(?<=\\d) ?%(?=[,;\\s]|$)", "");
    for (Output output : problem.definition().outputs()) {
      boolean limitIsFraction =
          DoubleStream.of(output.atLeast(), output.atMost())
              .anyMatch(limit -> limit != 0 && Math.abs(limit) <= 1);
      if (!plain.equals(text) && limitIsFraction && !output.unit().equals("%")) {
        throw new IllegalArgumentException(
            "--values %s has a percentage, while the limit of '%s' may be a fraction; write plain numbers"
                .formatted(text, output.name()));
      }
    }
    return plain;
  }

  private static Measurement measured(List<String> names, String text) {
    if (!DesignText.isNamed(names, text)) {
      return Measurement.of(ProblemOptions.numbers("--values", text));
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    DesignText.byName(names, text)
        .forEach((name, value) -> numbers.put(name, Numbers.parse(value)));
    return Measurement.of(numbers);
  }
}
