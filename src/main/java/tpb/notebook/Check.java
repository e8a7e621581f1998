package tpb.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.notebook.internal.KernelBridge;

/**
 * Tests a student's function on examples, and stops at the first that fails. {@link #toString} is
 * the verdict: what the function gave, what was expected, and a hint. An exception from the
 * function, or a call that takes more than 60 seconds, becomes part of the verdict and is never
 * thrown.
 *
 * <pre>{@code
 * Check.task("1.1", "Multiply x by itself.")
 *     .expect("square(3)", () -> square(3), 9.0)
 *     .expect("square(-1)", () -> square(-1), 1.0)
 * }</pre>
 */
public final class Check {
  private static final double TOLERANCE = 1e-6;
  private static final int TIMEOUT_SECONDS = 60;
  private static final int MAX_SHOWN_ITEMS = 12;

  private final String task;
  private String hint;
  private int passed;
  private @Nullable String failure;

  @SuppressWarnings("serial")
  private static final class NotWrittenException extends RuntimeException {
    NotWrittenException() {
      super("this task is not written yet");
    }
  }

  private Check(String task, String hint) {
    this.task = task;
    this.hint = hint;
  }

  /**
   * Begins the check of a task.
   *
   * @param name the task's number, such as "1.2"
   * @param hint the advice to show if an example fails
   */
  public static Check task(String name, String hint) {
    return new Check(name, hint);
  }

  /**
   * Stands in for the body of a function that a student has yet to write. It always throws an
   * exception, which a check reports as "not written yet".
   */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  public static <T> T todo() {
    throw new NotWrittenException();
  }

  /**
   * Runs code that calls a student's functions. Returns its value, or a sentence that says why
   * there is none.
   */
  public static Object attempt(Callable<?> work) {
    try {
      return Objects.requireNonNullElse(callWithTimeout(work), "null");
    } catch (ExecutionException e) {
      return isUnwritten(e)
          ? "Finish the tasks above, then run this cell again."
          : "Your code " + describeFailure(e) + ".";
    }
  }

  /**
   * Returns a new, changeable list of points, from coordinates in the order x1, y1, x2, y2 and so
   * on.
   */
  public static List<double[]> pairs(double... coordinates) {
    return IntStream.range(0, coordinates.length / 2)
        .mapToObj(i -> new double[] {coordinates[2 * i], coordinates[2 * i + 1]})
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns the coordinates as an array, which saves writing {@code new double[]}. */
  public static double[] point(double... coordinates) {
    return coordinates.clone();
  }

  /** Returns numbers, arrays and lists as short text. */
  public static String text(@Nullable Object value) {
    if (value instanceof double[] array) {
      return Arrays.stream(array)
          .mapToObj(Text::number)
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      String end = list.size() > MAX_SHOWN_ITEMS ? ", ... " + list.size() + " in all]" : "]";
      return list.stream()
          .limit(MAX_SHOWN_ITEMS)
          .map(Check::text)
          .collect(Collectors.joining(", ", "[", end));
    }
    return value instanceof Double number ? Text.number(number) : String.valueOf(value);
  }

  /** Replaces the hint, for the examples that follow. */
  public Check hint(String next) {
    hint = next;
    return this;
  }

  /**
   * Adds an example with a known answer. Numbers and arrays of numbers may differ from it by 1e-6
   * of its size, or by 1e-6 if it is smaller than 1.
   *
   * @param call the example as the verdict shows it, such as "square(3)"
   * @param answer calls the student's function
   */
  public Check expect(String call, Callable<?> answer, Object expected) {
    return expect(call, answer, given -> equalUpToRounding(given, expected), text(expected));
  }

  /**
   * Adds an example whose answer must meet a condition.
   *
   * @param call the example as the verdict shows it
   * @param answer calls the student's function
   * @param accepts the condition
   * @param expected the condition in words
   */
  public <T> Check expect(String call, Callable<T> answer, Predicate<T> accepts, String expected) {
    if (failure != null) {
      return this;
    }
    String outcome;
    try {
      T given = callWithTimeout(answer);
      if (given != null && callWithTimeout(() -> accepts.test(given))) {
        passed++;
        return this;
      }
      outcome = "gave      " + text(given);
    } catch (ExecutionException e) {
      if (isUnwritten(e)) {
        failure = "it, or a task that it builds on, is not written yet.\nHint: " + hint;
        return this;
      }
      outcome = describeFailure(e);
    }
    failure = "%s\n  %s\n  expected  %s\nHint: %s".formatted(call, outcome, expected, hint);
    return this;
  }

  /** Adds an example whose answer must be these points, up to rounding and in any order. */
  public Check expectInAnyOrder(
      String call, Callable<List<double[]>> answer, List<double[]> expected) {
    return expect(
        call, answer, given -> sameItems(given, expected), text(expected) + ", in any order");
  }

  /** Returns whether there was at least one example, and all of them passed. */
  public boolean passed() {
    return failure == null && passed > 0;
  }

  @Override
  public String toString() {
    return passed()
        ? "✔ Task %s passed, on %s.".formatted(task, Text.count(passed, "example"))
        : "✘ Task %s: %s"
            .formatted(task, Objects.requireNonNullElse(failure, "it has no examples"));
  }

  /** Runs the work on a thread of its own, so that an endless loop does not block the kernel. */
  private static <T> T callWithTimeout(Callable<T> work) throws ExecutionException {
    FutureTask<T> future = new FutureTask<>(work);
    Thread thread = new Thread(future, "tpb-check");
    thread.setDaemon(true);
    thread.start();
    try {
      return future.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | TimeoutException e) {
      future.cancel(true);
      throw new ExecutionException(e);
    }
  }

  private static boolean isUnwritten(Throwable thrown) {
    return Text.causes(thrown).anyMatch(NotWrittenException.class::isInstance);
  }

  private static String describeFailure(ExecutionException wrapper) {
    Throwable cause = Objects.requireNonNullElse(wrapper.getCause(), wrapper);
    if (Text.reason(cause).matches("(?s).*(SPIResolutionException|is not declared).*")) {
      List<String> names =
          KernelBridge.running().map(kernel -> kernel.cells().unknownNames()).orElse(List.of());
      return "uses a name that is not declared. " + String.join("\n", names);
    }
    String when = cause instanceof TimeoutException ? " in " + TIMEOUT_SECONDS + " seconds" : "";
    return cause instanceof TimeoutException || cause instanceof InterruptedException
        ? "did not end" + when + "; look for an endless loop or slow code, and restart the kernel"
        : "threw     " + Text.reason(cause);
  }

  private static boolean sameItems(List<double[]> given, List<double[]> expected) {
    List<double[]> left = new ArrayList<>(expected);
    for (double[] item : given) {
      left.stream()
          .filter(other -> equalUpToRounding(item, other))
          .findFirst()
          .ifPresent(left::remove);
    }
    return left.isEmpty() && given.size() == expected.size();
  }

  private static boolean equalUpToRounding(@Nullable Object given, Object expected) {
    if (given instanceof Number a && expected instanceof Number b) {
      return Math.abs(a.doubleValue() - b.doubleValue())
          <= TOLERANCE * Math.max(1, Math.abs(b.doubleValue()));
    }
    if (given instanceof double[] a && expected instanceof double[] b) {
      return a.length == b.length
          && IntStream.range(0, a.length).allMatch(i -> equalUpToRounding(a[i], b[i]));
    }
    return expected.equals(given);
  }
}
