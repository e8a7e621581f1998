package tpb.common.internal;

import org.apache.commons.lang3.StringUtils;

/** Recognises a word that may be a misspelt name. */
public final class Spelling {
  private Spelling() {}

  /** Returns whether one begins with the other, or at most half of the key's letters differ. */
  public static boolean isNear(String word, String key) {
    return (word.length() >= 3 && (key.startsWith(word) || word.startsWith(key)))
        || (word.length() <= 2 * key.length() && editDistance(word, key) <= key.length() / 2);
  }

  /** Levenshtein's distance: the fewest insertions, deletions and replacements of a letter. */
  @SuppressWarnings("deprecation") // Its successor would need a further library.
  public static int editDistance(String word, String key) {
    return StringUtils.getLevenshteinDistance(word, key);
  }
}
