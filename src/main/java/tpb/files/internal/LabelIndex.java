package tpb.files.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import tpb.common.internal.Numbers;
import tpb.space.internal.Domain;

/** Finds the label that a cell means, quickly even in a long list of candidates. */
final class LabelIndex {
  private final Domain variable;

  /** The labels by their folded texts and their numbers, with -1 where several share one. */
  private final Map<Object, Integer> loose = new HashMap<>();

  LabelIndex(Domain variable) {
    this.variable = variable;
  }

  /** Returns the index of the one label that a cell means, or -1. */
  int find(String text) {
    int index = variable.labelIndex(text);
    if (index >= 0 || text.isEmpty() || !variable.isChoice()) {
      return index;
    }
    List<String> labels = loose.isEmpty() ? variable.labels() : List.of();
    for (int i = 0; i < labels.size(); i++) {
      loose.merge(CellText.fold(CellText.tidy(labels.get(i))), i, (a, b) -> -1);
      loose.merge(Numbers.tryParse(labels.get(i)), i, (a, b) -> -1);
    }
    index = loose.getOrDefault(CellText.fold(text), -1);
    // A spreadsheet turns the label 304 into the number 304.0, and 007 into 7.
    OptionalDouble number = Numbers.tryParse(text.replace(',', '.'));
    return index >= 0 || number.isEmpty() ? index : loose.getOrDefault(number, -1);
  }
}
