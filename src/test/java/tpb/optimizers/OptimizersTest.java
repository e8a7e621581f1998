package tpb.optimizers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class OptimizersTest {
  @Test
  void eachNameGivesTheOptimizerOfThatName() {
    for (String name : Optimizers.names()) {
      assertThat(Optimizers.named(" " + name.toUpperCase(Locale.ROOT)).name()).isEqualTo(name);
    }
  }

  @Test
  void lookingUpANameLoadsNoOtherRival() throws ReflectiveOperationException {
    RecordingLoader loader = new RecordingLoader();
    Class<?> table = loader.loadClass(Optimizers.class.getName());
    table.getMethod("names").invoke(null);
    for (String name : List.of("tpb-gp", "tpb", "random")) {
      table.getMethod("named", String.class).invoke(null, name);
      table.getMethod("label", String.class).invoke(null, name);
    }
    assertThat(loader.loaded).noneMatch(name -> name.contains(".comparison."));

    table.getMethod("named", String.class).invoke(null, "motpe");
    assertThat(loader.loaded)
        .filteredOn(name -> name.contains(".comparison.") && !name.contains(".shared."))
        .isNotEmpty()
        .allMatch(name -> name.contains(".motpe."));
  }

  /** Loads the library's classes anew, whichever of them other tests have used. */
  private static final class RecordingLoader extends ClassLoader {
    final List<String> loaded = new ArrayList<>();

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("tpb.") || loaded.contains(name)) {
        return super.loadClass(name, resolve);
      }
      loaded.add(name);
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
