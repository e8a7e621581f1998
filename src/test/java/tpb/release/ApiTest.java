package tpb.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the library to what config/api.txt records. */
class ApiTest {
  private static final Path RECORD = Path.of("config/api.txt");
  private static final Pattern REQUIREMENTS = Pattern.compile("(command .*) requires \\[(.*)]");

  @Test
  void allThatWasPromisedIsStillThereAndAllThatIsPublicIsRecorded() throws IOException {
    SortedSet<String> recorded = new TreeSet<>(Files.readAllLines(RECORD));
    SortedSet<String> present = Api.ofLibrary();
    assertThat(breaks(recorded, present)).as("breaks of the API in " + RECORD).isEmpty();
    if (Boolean.getBoolean("tpb.recordApi")) {
      recorded.addAll(present);
      Files.write(RECORD, recorded);
    } else {
      assertThat(without(present, recorded))
          .as("new API: hide it, or promise it with mvn test -Dtest=ApiTest -Dtpb.recordApi")
          .isEmpty();
    }
  }

  @Test
  void nothingInternalShowsThroughIt() {
    assertThat(Api.ofLibrary()).noneMatch(line -> line.matches(".*tpb[.a-z]*\\.internal\\..*"));
  }

  public interface Before {
    List<String> names();

    default void size(int n) {}
  }

  public interface Wider {
    List<String> names();

    default void size(int n) {}

    default void size(long n) {}
  }

  public interface OtherElement {
    List<Integer> names();

    default void size(int n) {}
  }

  public interface Throwing {
    List<String> names() throws IOException;

    default void size(int n) {}
  }

  public interface Demanding {
    List<String> names();

    default void size(int n) {}

    int count();
  }

  @Test
  void tellsABreakFromAnAddition() {
    assertThat(breaksFromBefore(Wider.class)).isEmpty();
    assertThat(breaksFromBefore(OtherElement.class)).anyMatch(line -> line.contains("names()"));
    assertThat(breaksFromBefore(Throwing.class)).anyMatch(line -> line.contains("names()"));
    assertThat(breaksFromBefore(Demanding.class))
        .singleElement()
        .asString()
        .contains("requires [names]");
  }

  @Test
  void aCommandMayRequireLessButNotMore() {
    Set<String> one = Set.of("command tpb tell requires [ARGUMENT]");
    Set<String> two = Set.of("command tpb tell requires [--id, ARGUMENT]");
    assertThat(breaks(two, one)).isEmpty();
    assertThat(breaks(one, two)).isEqualTo(one);
    assertThat(breaks(two, Set.of("command tpb ask requires []"))).isEqualTo(two);
  }

  private static Set<String> breaksFromBefore(Class<?> after) {
    return breaks(
        Set.copyOf(Api.of(Before.class, "T").toList()), Set.copyOf(Api.of(after, "T").toList()));
  }

  /**
   * Each line is a promise that stands alone, so a break is a line that has gone. The exception is
   * a command that now requires less, since every old call of it still works.
   */
  private static Set<String> breaks(Set<String> recorded, Set<String> present) {
    Set<String> gone = without(recorded, present);
    gone.removeIf(old -> present.stream().anyMatch(now -> requiresLess(now, old)));
    return gone;
  }

  private static boolean requiresLess(String now, String old) {
    Matcher after = REQUIREMENTS.matcher(now);
    Matcher before = REQUIREMENTS.matcher(old);
    if (!after.matches() || !before.matches() || !after.group(1).equals(before.group(1))) {
      return false;
    }
    List<String> given = new ArrayList<>(List.of(before.group(2).split(", ")));
    return after.group(2).isEmpty()
        || Stream.of(after.group(2).split(", ")).allMatch(given::remove);
  }

  private static Set<String> without(Set<String> all, Set<String> some) {
    Set<String> rest = new TreeSet<>(all);
    rest.removeAll(some);
    return rest;
  }
}
