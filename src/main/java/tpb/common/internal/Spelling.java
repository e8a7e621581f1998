package tpb.common.internal;

import java.util.Arrays;

/** Recognises a word that may be a misspelt name. */
public final class Spelling {
  private Spelling() {}

  /** Returns whether one begins with the other, or at most half of the key's letters differ. */
  public static boolean isNear(String word, String key) {
    return (word.length() >= 3 && (key.startsWith(word) || word.startsWith(key)))
        || (word.length() <= 2 * key.length() && editDistance(word, key) <= key.length() / 2);
  }

  /** Levenshtein's distance: the fewest insertions, deletions and replacements of a letter. */
  public static int editDistance(String word, String key) {
    int[] row = new int[key.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < word.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (word.charAt(i) == key.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[key.length()];
  }
}
