package tpb.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.core.internal.running.Checkpoint;
import tpb.core.internal.running.RunKeeper;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.AtomicFiles;
import tpb.storage.internal.Fields;
import tpb.storage.internal.RecordFormat;
import tpb.storage.internal.RecordReader;
import tpb.storage.internal.StudyFiles;

/**
 * The two files beside a journal that only save time or inform: the search's checkpoint, and the
 * designs that are being evaluated. A study works without them, so one that cannot be read or
 * written is treated as absent.
 *
 * @param keepsCheckpoints whether the files may be changed, which needs the lock of the journal
 */
record RunFiles(Journal journal, boolean keepsCheckpoints) implements RunKeeper {
  private static final String CHECKPOINT = "checkpoint.txt";
  private static final String UNDER_WAY = "under-way.txt";
  private static final RecordFormat FORMAT = new RecordFormat("tpb-run", 1);
  private static final long MAX_BYTES = 64L << 20;

  /** The optimizer's state is split into lines of this length, to stay within a line's limit. */
  private static final int LINE_LENGTH = 1 << 16;

  /**
   * Refuses to begin a study where it would replace a user's file, such as a solver's checkpoint.
   */
  static void requireNoNamesakes(Path folder) {
    for (String name : List.of(CHECKPOINT, UNDER_WAY)) {
      StudyFiles.requireReplaceable(folder.resolve(name), "the study's own", FORMAT.name());
    }
  }

  @Override
  public @Nullable Checkpoint checkpoint() {
    return read(CHECKPOINT, this::checkpointIn).orElse(null);
  }

  @Override
  public void keep(@Nullable Checkpoint checkpoint) {
    List<Fields> records = new ArrayList<>();
    if (checkpoint != null) {
      records.add(
          Fields.of(Stream.concat(Stream.of("shown"), checkpoint.shown().stream()).toArray()));
      checkpoint.submitted().forEach(x -> records.add(Fields.of("design", x)));
      Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'})
          .encodeToString(checkpoint.state())
          .lines()
          .forEach(line -> records.add(Fields.of("state", line)));
      records.add(
          Fields.of(
              "checkpoint", checkpoint.fingerprint(), checkpoint.draws(), checkpoint.phase()));
    }
    write(CHECKPOINT, records);
  }

  @Override
  public void underWay(Collection<TrialRecord> trials) {
    write(UNDER_WAY, trials.stream().map(trial -> Fields.of("design", trial.x())).toList());
  }

  /** Returns the designs that the latest run said it was evaluating. That run may have died. */
  List<double[]> designsUnderWay() {
    return read(UNDER_WAY, this::designs).orElse(List.of());
  }

  private Checkpoint checkpointIn(List<Fields> records) {
    // This record comes last, so that a file that was cut short lacks it.
    Fields end = ofKind(records, "checkpoint").findFirst().orElseThrow();
    Stream<String> shown = ofKind(records, "shown").flatMap(r -> r.all().stream().skip(1));
    String state = ofKind(records, "state").map(r -> r.text(1)).collect(Collectors.joining());
    return new Checkpoint(
        Long.parseLong(end.text(1)),
        shown.map(Integer::valueOf).toList(),
        designs(records),
        Long.parseLong(end.text(2)),
        end.text(3),
        Base64.getDecoder().decode(state));
  }

  private List<double[]> designs(List<Fields> records) {
    int dimension = journal.problem().dimension();
    return ofKind(records, "design").map(record -> record.numbers(1, dimension)).toList();
  }

  private <T> Optional<T> read(String name, Function<List<Fields>, T> parser) {
    List<Fields> records = new ArrayList<>();
    try (RecordReader reader = new RecordReader(journal.folder.resolve(name), FORMAT, MAX_BYTES)) {
      reader.forEach(records::add);
      return Optional.of(parser.apply(records));
    } catch (IllegalArgumentException | NoSuchElementException | UncheckedIOException unusable) {
      return Optional.empty();
    }
  }

  private void write(String name, List<Fields> records) {
    try {
      if (keepsCheckpoints && records.isEmpty()) {
        Files.deleteIfExists(journal.folder.resolve(name));
      } else if (keepsCheckpoints) {
        List<Fields> all = Stream.concat(Stream.of(FORMAT.header()), records.stream()).toList();
        AtomicFiles.writeUnsynced(journal.folder.resolve(name), RecordFormat.lines(all));
      }
    } catch (IOException expected) {
      // If the disk is at fault, the journal's next append reports it.
    }
  }

  private static Stream<Fields> ofKind(List<Fields> records, String kind) {
    return records.stream().filter(record -> record.kind().equals(kind));
  }
}
