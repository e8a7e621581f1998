package tpb.view;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tpb.common.internal.Text;
import tpb.core.Result;
import tpb.storage.internal.AtomicFiles;
import tpb.study.Study;
import tpb.study.StudyStatus;
import tpb.study.Trial;
import tpb.view.internal.explorer.ExplorerData;
import tpb.view.internal.explorer.ExplorerHtml;

/**
 * An interactive page about one result. It recommends the evaluated design that {@code tpb choose
 * --evaluated} gives for the reader's requirements, and shows the front, parallel coordinates and a
 * table that filter each other. As the last value of a notebook's cell, it is shown in place.
 *
 * <pre>{@code
 * Explorer.of(result).save("beam.html");
 * }</pre>
 */
public final class Explorer {
  /** The most values, evaluations times variables and outputs, that a page can hold. */
  public static final int MAX_VALUES = 2_000_000;

  private final Result result;
  private final List<Trial> pending;
  private final String folder;

  private Explorer(Result result, List<Trial> pending, String folder) {
    long values =
        (long) result.evaluations().size()
            * (result.problem().dimension() + result.problem().definition().outputCount());
    if (values > MAX_VALUES) {
      throw Text.fault(
          "The explorer holds at most %s values, but the %s evaluations have %s",
          MAX_VALUES, result.evaluations().size(), values);
    }
    this.result = result;
    this.pending = pending;
    this.folder = folder;
  }

  /**
   * Returns the explorer of a result.
   *
   * @throws IllegalArgumentException if the result has more than {@link #MAX_VALUES} values
   */
  public static Explorer of(Result result) {
    return new Explorer(result, List.of(), "");
  }

  /** Like {@link #of(Result)}, with the points that the study still awaits. */
  public static Explorer of(Study study) {
    StudyStatus status = study.status();
    // A point that has some of its values is among the evaluations already.
    List<Trial> pending =
        Stream.concat(status.pending().stream(), status.underWay().stream())
            .filter(point -> point.missing().isEmpty())
            .toList();
    return new Explorer(status.result(), pending, study.folder().toString());
  }

  /** Returns the result that it shows. */
  public Result result() {
    return result;
  }

  /** Returns an HTML page of a little over a megabyte, which needs no server and no network. */
  public String html() {
    return ExplorerHtml.page(
        new ExplorerData(result, pending, folder), Plots.summary(result).png());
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
