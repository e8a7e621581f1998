package tpb.space.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/** The labels of a choice, with an index that finds one quickly in a long list. Immutable. */
final class Labels extends AbstractList<String> {
  private static final int MAX_LENGTH = 200;

  private final List<String> labels;

  /** Tables are read whatever their letter case, so labels must differ in more than that. */
  private final Map<String, Integer> index = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Labels(String variable, List<String> labels) {
    this.labels = List.copyOf(labels);
    for (String label : labels) {
      Integer earlier = index.putIfAbsent(label, index.size());
      String flaw = flaw(label, earlier == null ? null : get(earlier));
      if (flaw != null) {
        throw Text.fault("The label %s of '%s' %s", Text.quote(label), variable, flaw);
      }
    }
  }

  /** Returns the index of a label in any letter case, or -1. */
  int find(String text) {
    return index.getOrDefault(text.strip(), -1);
  }

  @Override
  public String get(int position) {
    return labels.get(position);
  }

  @Override
  public int size() {
    return labels.size();
  }

  /** Returns what is wrong with a label, given the earlier one that it repeats; or null. */
  private static @Nullable String flaw(String label, @Nullable String earlier) {
    if (label.length() > MAX_LENGTH) {
      return "has more than " + MAX_LENGTH + " characters";
    } else if (Text.hasControlCharacter(label)) {
      return "holds a tab, a line break or another control character";
    } else if (label.isEmpty() || !label.equals(label.strip())) {
      return "is empty, or starts or ends with a space";
    } else if (earlier != null && !earlier.equals(label)) {
      return "is given twice, since " + Text.quote(earlier) + " differs only in case";
    }
    return earlier == null ? null : "is given twice";
  }
}
