package tpb.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** Spoils files and text in seeded ways. */
public final class Damage {
  private static final String NASTY = "\t\n\r\"',;.-eE019 \\[]()\0\u00ff\u00c3";

  private Damage() {}

  /** Cuts, overwrites, inserts, deletes or repeats bytes, up to three times. */
  public static byte[] to(byte[] original, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(120));
      char nasty = NASTY.charAt(random.nextInt(NASTY.length()));
      switch (random.nextInt(5)) {
        case 0 -> text.setLength(from);
        case 1 -> text.setCharAt(from, nasty);
        case 2 -> text.insert(from, nasty);
        case 3 -> text.delete(from, to);
        default -> text.insert(from, text.substring(from, to));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Passes if the reader does, or if it refuses with a message that holds this pattern. */
  public static void assertClearOr(Runnable reader, String pattern) {
    try {
      reader.run();
    } catch (IllegalArgumentException e) {
      assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
      assertThat(e.getMessage()).containsPattern(pattern).doesNotContain("Exception");
    }
  }
}
