package tpb.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tpb.storage.internal.Fields;

/**
 * What computes a study's values.
 *
 * @param name the program with its arguments, or the user's own words; empty if it is not known
 * @param checksums those of the program's input files, by their names; null if they are not known
 */
record ValueSource(String name, @Nullable Map<String, String> checksums) {
  static ValueSource of(Fields record) {
    Map<String, String> checksums = new TreeMap<>();
    for (int at = 3; at < record.all().size(); at += 2) {
      checksums.put(record.text(at), record.text(at + 1));
    }
    return new ValueSource(record.text(1), record.all().size() > 2 ? checksums : null);
  }

  /** A release that knows no checksums reads the name, and passes over the further fields. */
  Fields record() {
    List<String> fields = new ArrayList<>(List.of("source", name));
    if (checksums != null) {
      fields.add("files");
      checksums.forEach((file, checksum) -> Collections.addAll(fields, file, checksum));
    }
    return new Fields(fields);
  }
}
