package tpb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tpb.support.Shell;

/** Runs the tests of the Python package against the classes under test. */
@Tag("slow")
class PythonClientTest {
  @ParameterizedTest
  @ValueSource(strings = {"test_client.py", "test_sampler.py"})
  void passes(String file) {
    assertThat(Shell.python("tools", file).succeeded())
        .contains("passed")
        .doesNotContain("skipped");
  }
}
