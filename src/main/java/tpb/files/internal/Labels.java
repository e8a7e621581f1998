package tpb.files.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tpb.core.Variable;
import tpb.core.internal.Numbers;

/** Matches the text of a cell to one of the labels of a choice. */
final class Labels {
  private Labels() {}

  /** Returns the index of the one label that a cell means, or -1. */
  static int indexOf(Variable variable, String text) {
    List<String> labels = variable.labels();
    if (labels.contains(text)) {
      return labels.indexOf(text);
    }
    String key = Columns.fold(text);
    int index = only(labels, label -> Columns.fold(Cells.tidy(label)).equals(key));
    // A spreadsheet turns the label 304 into the number 304.0, and 007 into 7.
    OptionalDouble number = Numbers.tryParse(text.replace(',', '.'));
    return index >= 0 || number.isEmpty()
        ? index
        : only(labels, label -> Numbers.tryParse(label).equals(number));
  }

  private static int only(List<String> labels, Predicate<String> test) {
    int[] found = IntStream.range(0, labels.size()).filter(i -> test.test(labels.get(i))).toArray();
    return found.length == 1 ? found[0] : -1;
  }
}
