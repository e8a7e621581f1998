package tpb.view;

import java.nio.file.Path;
import java.util.Locale;
import tpb.core.Result;
import tpb.storage.internal.AtomicFiles;
import tpb.view.internal.explorer.ExplorerHtml;

/**
 * An interactive page about one result: the front, parallel coordinates and a table that filter
 * each other, and sliders for requirements. As the last value of a notebook's cell, it is shown in
 * place.
 *
 * <pre>{@code
 * Explorer.of(result).save("beam.html");
 * }</pre>
 */
public final class Explorer {
  /** The most values, evaluations times variables and outputs, that a page can hold. */
  public static final int MAX_VALUES = 2_000_000;

  private final Result result;

  private Explorer(Result result) {
    this.result = result;
  }

  /**
   * Returns the explorer of a result.
   *
   * @throws IllegalArgumentException if the result has more than {@link #MAX_VALUES} values
   */
  public static Explorer of(Result result) {
    long values =
        (long) result.evaluations().size()
            * (result.problem().dimension() + result.problem().definition().outputCount());
    if (values > MAX_VALUES) {
      throw new IllegalArgumentException(
          "The explorer holds at most %s values, but the %s evaluations have %s"
              .formatted(MAX_VALUES, result.evaluations().size(), values));
    }
    return new Explorer(result);
  }

  /** Returns the result that it shows. */
  public Result result() {
    return result;
  }

  /** Returns an HTML page of a little over a megabyte, which needs no server and no network. */
  public String html() {
    return ExplorerHtml.page(result, Plots.summary(result).png());
  }

  /** Like {@link #save(Path)}. */
  public Path save(String file) {
    return save(Path.of(file));
  }

  /**
   * Saves the page, and returns the file. An existing file is replaced.
   *
   * @throws IllegalArgumentException if the name ends in neither .html nor .htm
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public Path save(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw new IllegalArgumentException("The file name '" + file + "' must end in .html");
    }
    AtomicFiles.write(file, html());
    return file;
  }

  @Override
  public String toString() {
    return "Explorer of " + result;
  }
}
