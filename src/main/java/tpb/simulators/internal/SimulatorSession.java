package tpb.simulators.internal;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.core.CannotEvaluateException;
import tpb.core.Evaluation;
import tpb.core.FailedEvaluationException;
import tpb.core.Problem;
import tpb.core.Variable;
import tpb.core.internal.Text;
import tpb.core.internal.history.TrialRecord;
import tpb.core.internal.storage.AtomicFiles;

/**
 * A study's program for the length of one run. It stops what a killed run left behind, and gives
 * each evaluation its number and folder.
 *
 * <p>Evaluations are numbered here as they start, and by the journal as they finish. The two differ
 * only when several run at once, and folders.csv relates them. The number of an evaluation that was
 * broken off is used again, so no number is skipped.
 */
public final class SimulatorSession implements AutoCloseable {
  private static final String FOLDERS = "evaluations";

  private final @Nullable Simulator simulator;
  private final Problem problem;
  private final Path study;
  private final Path running;
  private final TreeSet<Integer> freeNumbers = new TreeSet<>();
  private final List<RunningRecord> awaitingStorage = new ArrayList<>();
  private @Nullable InputDeck deck;
  private int paid;
  private int highestNumber;
  private volatile boolean closed;

  /**
   * Prepares a run. The caller must hold the study's lock.
   *
   * @param simulator the program, or null for a function in Java, for which nothing is done
   * @param known the study's evaluations so far
   * @throws IllegalArgumentException as {@link #check} does
   */
  public SimulatorSession(
      @Nullable Simulator simulator,
      Problem problem,
      Path folder,
      List<TrialRecord> known,
      int parallel,
      Consumer<String> warnings) {
    this.simulator = simulator;
    this.problem = problem;
    study = folder.toAbsolutePath().normalize();
    running = study.resolve("running");
    if (simulator == null) {
      return;
    }
    deck = checkedDeck(simulator, problem, study, parallel);
    if (parallel > 1 && !simulator.isolated()) {
      warnings.accept(
          "Evaluations overlap in one working directory. If the program writes files there, they will mix up its results; --isolate (in Java, withIsolation) gives each its own folder.");
    }
    paid = known.stream().mapToInt(TrialRecord::number).max().orElse(0);
    recover(simulator, known, warnings);
    highestNumber = paid + freeNumbers.size();
    if (!freeNumbers.isEmpty()) {
      highestNumber = Math.max(highestNumber, freeNumbers.last());
    }
  }

  /**
   * Checks the settings without writing anything, so that a mistake leaves no study behind.
   *
   * @throws IllegalArgumentException if the template has an unknown placeholder, or evaluations
   *     that overlap would share an answer file
   */
  public static void check(Simulator simulator, Problem problem, Path folder, int parallel) {
    checkedDeck(simulator, problem, folder.toAbsolutePath().normalize(), parallel);
  }

  /** Returns the problem to run, whose function calls the program within this session. */
  public Problem problem() {
    Simulator program = simulator;
    return program == null ? problem : problem.withFunction(x -> evaluate(program, x));
  }

  /** Takes note that an evaluation is in the journal. */
  public synchronized void stored(Evaluation evaluation) {
    paid = Math.max(paid, evaluation.number());
    awaitingStorage.stream()
        .filter(record -> record.isOf(evaluation.x()))
        .findFirst()
        .ifPresent(record -> retire(record, evaluation.number()));
  }

  @Override
  public void close() {
    closed = true;
    if (simulator != null) {
      running.toFile().delete(); // This fails, as it should, if a record is left for the next run.
    }
  }

  private static @Nullable InputDeck checkedDeck(
      Simulator simulator, Problem problem, Path study, int parallel) {
    Path answer = simulator.answerFile();
    if (answer != null
        && parallel > 1
        && (!simulator.isolated() || answer.isAbsolute() || answer.normalize().startsWith(".."))) {
      throw new IllegalArgumentException(
          "Evaluations that overlap cannot share the answer file %s; use --isolate (in Java, withIsolation) and a name inside the working directory"
              .formatted(answer));
    }
    double[] anyDesign = problem.variables().stream().mapToDouble(Variable::lower).toArray();
    return simulator.checkedDeck(Job.of(problem, anyDesign, 0), study);
  }

  private void recover(Simulator program, List<TrialRecord> known, Consumer<String> warnings) {
    File[] files = running.toFile().listFiles((folder, name) -> name.matches("[1-9]\\d{0,8}"));
    List<RunningRecord> records =
        Stream.of(Objects.requireNonNullElse(files, new File[0]))
            .map(file -> RunningRecord.read(file.toPath()))
            .toList();
    long stopped = records.parallelStream().filter(r -> r.stopOrphans(program.grace())).count();
    if (stopped > 0) {
      warnings.accept(
          "Stopped " + Text.count(stopped, "program") + " that an earlier run had left running.");
    }
    for (RunningRecord record : records) {
      record
          .storedAmong(known)
          .ifPresentOrElse(
              stored -> retire(record, stored.number()), () -> freeNumbers.add(record.number()));
    }
  }

  private double[] evaluate(Simulator program, double[] x) throws InterruptedException {
    if (closed) {
      // A result keeps its problem, so the user can call the function after the run.
      return program.run(Job.of(problem, x, 0));
    }
    RunningRecord record = begin(x);
    Path folder = program.isolated() ? emptyFolder(record.number()) : null;
    Simulator.Place place =
        new Simulator.Place(study, folder, deck, record.marker(), record::started);
    try {
      double[] values = program.run(Job.of(problem, x, record.number()), place);
      finish(record);
      return values;
    } catch (FailedEvaluationException e) {
      finish(record);
      throw e;
    }
  }

  private synchronized RunningRecord begin(double[] x) {
    try {
      AtomicFiles.createFolder(running);
    } catch (IOException e) {
      throw cannotEvaluate("make", running, e);
    }
    int number = freeNumbers.isEmpty() ? ++highestNumber : freeNumbers.first();
    freeNumbers.remove(number);
    return RunningRecord.create(running.resolve(Integer.toString(number)), x);
  }

  private synchronized void finish(RunningRecord record) {
    record.finished(paid);
    awaitingStorage.add(record);
  }

  /** The files of an attempt that was broken off are moved aside, since they may be of use. */
  private Path emptyFolder(int number) {
    Path folder = study.resolve(FOLDERS).resolve(Integer.toString(number));
    try {
      for (int attempt = 1; Files.exists(folder); attempt++) {
        Path aside = folder.resolveSibling(number + "-interrupted-" + attempt);
        if (!Files.exists(aside)) {
          Files.move(folder, aside);
        }
      }
      return folder;
    } catch (IOException e) {
      throw cannotEvaluate("move", folder, e);
    }
  }

  private void retire(RunningRecord record, int number) {
    String folder = FOLDERS + "/" + record.number();
    if (Files.isDirectory(study.resolve(folder))) {
      File index = study.resolve("folders.csv").toFile();
      String row = (index.exists() ? "" : "number,folder\n") + number + "," + folder + "\n";
      try (OutputStream out = new FileOutputStream(index, true)) {
        out.write(row.getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw AtomicFiles.failure("write", index.toPath(), e);
      }
    }
    awaitingStorage.remove(record);
    record.delete();
  }

  private static CannotEvaluateException cannotEvaluate(String verb, Path file, IOException e) {
    return new CannotEvaluateException(
        String.valueOf(AtomicFiles.failure(verb, file, e).getMessage()));
  }
}
