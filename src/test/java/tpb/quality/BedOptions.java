package tpb.quality;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The options of a test bed that has a half for tuning and a half that is held out. */
final class BedOptions {
  @Option(names = "--held-out", description = "Uses the problems on which nothing was tuned")
  private boolean heldOut;

  @Option(names = "--problems", split = ",", description = "Only these")
  private List<String> only = List.of();

  @Option(names = "--seeds", description = "Runs the seeds from 1 to this")
  private int seeds;

  BedOptions(int seeds) {
    this.seeds = seeds;
  }

  /** Returns the problems that the options select from the two halves. */
  <T> List<T> select(List<T> forTuning, List<T> keptOut, Function<T, String> name) {
    return (heldOut ? keptOut : forTuning)
        .stream().filter(one -> only.isEmpty() || only.contains(name.apply(one))).toList();
  }

  int[] seeds() {
    return IntStream.rangeClosed(1, seeds).toArray();
  }

  static void printCpuTime() {
    ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .map(Duration::toSeconds)
        .ifPresent(seconds -> System.out.printf("The whole process took %s s of CPU.%n", seconds));
  }
}
