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
import tpb.core.internal.Text;

/**
 * Tries a student's function on examples, up to the first that goes wrong. Its text is the verdict:
 * what the function gave, what was expected, and a hint. It never throws.
 */
public final class Check {
  private static final double TOLERANCE = 1e-6;
  private static final int PATIENCE_SECONDS = 60;
  private static final int MAX_SHOWN_ITEMS = 12;

  private final String task;
  private String hint;
  private int passed;
  private @Nullable String complaint;

  @SuppressWarnings("serial")
  private static final class NotWritten extends RuntimeException {
    NotWritten() {
      super("this task is not written yet");
    }
  }

  private Check(String task, String hint) {
    this.task = task;
    this.hint = hint;
  }

  /** Begins the check of a task, such as "1.2". */
  public static Check task(String name, String hint) {
    return new Check(name, hint);
  }

  /** Stands in for the body of a function that a student has yet to write. */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  public static <T> T todo() {
    throw new NotWritten();
  }

  /** Returns what this computes from a student's functions, or else a line that says why not. */
  public static Object attempt(Callable<?> work) {
    try {
      return Objects.requireNonNullElse(patiently(work), "null");
    } catch (ExecutionException e) {
      return isUnwritten(e)
          ? "Finish the tasks above, then run this cell again."
          : "Your code " + trouble(e) + ".";
    }
  }

  /** Returns a new, changeable list of points with two coordinates each. */
  public static List<double[]> pairs(double... coordinates) {
    return IntStream.range(0, coordinates.length / 2)
        .mapToObj(i -> new double[] {coordinates[2 * i], coordinates[2 * i + 1]})
        .collect(Collectors.toCollection(ArrayList::new));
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

  /** Expects this answer, up to rounding. {@code call} says in words what is tried. */
  public Check expect(String call, Callable<?> answer, Object expected) {
    return expect(call, answer, given -> alike(given, expected), text(expected));
  }

  /** Expects an answer that meets a condition, which {@code expected} puts into words. */
  public <T> Check expect(String call, Callable<T> answer, Predicate<T> accepts, String expected) {
    if (complaint != null) {
      return this;
    }
    String outcome;
    try {
      T given = patiently(answer);
      if (given != null && patiently(() -> accepts.test(given))) {
        passed++;
        return this;
      }
      outcome = "gave      " + text(given);
    } catch (ExecutionException e) {
      if (isUnwritten(e)) {
        complaint = "it, or a task that it builds on, is not written yet.\nHint: " + hint;
        return this;
      }
      outcome = trouble(e);
    }
    complaint = "%s\n  %s\n  expected  %s\nHint: %s".formatted(call, outcome, expected, hint);
    return this;
  }

  /** Expects these points, in any order. */
  public Check expectInAnyOrder(
      String call, Callable<List<double[]>> answer, List<double[]> expected) {
    return expect(
        call, answer, given -> sameItems(given, expected), text(expected) + ", in any order");
  }

  /** Returns whether there were examples, and all went right. */
  public boolean passed() {
    return complaint == null && passed > 0;
  }

  @Override
  public String toString() {
    return passed()
        ? "✔ Task %s passed, on %s.".formatted(task, Text.count(passed, "example"))
        : "✘ Task %s: %s"
            .formatted(task, Objects.requireNonNullElse(complaint, "it has no examples"));
  }

  /** On a thread of its own, so that an endless loop costs a verdict and not the kernel. */
  private static <T> T patiently(Callable<T> work) throws ExecutionException {
    FutureTask<T> future = new FutureTask<>(work);
    Thread thread = new Thread(future, "tpb-check");
    thread.setDaemon(true);
    thread.start();
    try {
      return future.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | TimeoutException e) {
      future.cancel(true);
      throw new ExecutionException(e);
    }
  }

  private static boolean isUnwritten(Throwable thrown) {
    return Text.causes(thrown).anyMatch(NotWritten.class::isInstance);
  }

  private static String trouble(ExecutionException wrapper) {
    Throwable cause = Objects.requireNonNullElse(wrapper.getCause(), wrapper);
    return cause instanceof TimeoutException || cause instanceof InterruptedException
        ? "did not end; look for an endless loop, and restart the kernel"
        : "threw     " + Text.reason(cause);
  }

  private static boolean sameItems(List<double[]> given, List<double[]> expected) {
    List<double[]> left = new ArrayList<>(expected);
    return given.size() == expected.size()
        && given.stream()
            .allMatch(
                item ->
                    left.stream()
                        .filter(other -> alike(item, other))
                        .findFirst()
                        .map(left::remove)
                        .orElse(false));
  }

  private static boolean alike(@Nullable Object given, Object expected) {
    if (given instanceof Number a && expected instanceof Number b) {
      return Math.abs(a.doubleValue() - b.doubleValue())
          <= TOLERANCE * Math.max(1, Math.abs(b.doubleValue()));
    }
    if (given instanceof double[] a && expected instanceof double[] b) {
      return a.length == b.length && IntStream.range(0, a.length).allMatch(i -> alike(a[i], b[i]));
    }
    return expected.equals(given);
  }
}
