package tpb.simulators.internal;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;
import tpb.core.CannotEvaluateException;
import tpb.core.FailedEvaluationException;
import tpb.core.ObjectiveFunction;
import tpb.core.Optimizer;
import tpb.core.Problem;
import tpb.core.Result;
import tpb.core.RunException;
import tpb.core.RunSettings;
import tpb.core.StopReason;
import tpb.core.Variable;
import tpb.history.internal.TrialRecord;
import tpb.storage.internal.AtomicFiles;

/**
 * A study's program for the length of one call. It stops what a killed run left behind, and gives
 * each evaluation its number and folder.
 *
 * <p>Evaluations are numbered here as they start, and by the journal as they finish. The two differ
 * only when several run at once, and folders.csv relates them. The number of an evaluation that was
 * broken off is used again, so no number is skipped.
 */
public final class SimulatorSession implements ObjectiveFunction {
  private static final String FOLDERS = "evaluations";

  private final Simulator simulator;
  private final Problem problem;
  private final Path study;
  private final Path running;
  private final InputFiles files;
  private final InputChecksums inputs;
  private final boolean inputsMayChange;
  private final boolean overlap;
  private final Consumer<String> warnings;
  private final TreeSet<Integer> freeNumbers = new TreeSet<>();
  private final List<RunningRecord> unreported = new ArrayList<>();
  private int paid;
  private int starts;
  private int highestNumber;
  private boolean warnedOfPartial;

  /** Null outside a run. A result keeps its problem, so the user can call the function later. */
  private volatile @Nullable InstantFailures failures;

  /**
   * Checks the settings without writing anything, so that a mistake leaves no study behind.
   *
   * @param inputsMayChange whether a run goes on if an input file is edited
   * @throws IllegalArgumentException if the template has an unknown placeholder, or evaluations
   *     that overlap would share an answer file
   */
  public SimulatorSession(
      Simulator simulator,
      Problem problem,
      Path folder,
      int parallel,
      boolean inputsMayChange,
      Consumer<String> warnings) {
    this.simulator = simulator;
    this.problem = problem;
    this.inputsMayChange = inputsMayChange;
    this.warnings = warnings;
    study = folder.toAbsolutePath().normalize();
    running = study.resolve("running");
    double[] anyDesign = problem.variables().stream().mapToDouble(Variable::lower).toArray();
    ProgramRun<?> example = ProgramRun.of(simulator, problem.definition(), anyDesign);
    for (Path answer : parallel > 1 ? example.outputFiles() : List.<Path>of()) {
      if (!simulator.isolated() || answer.isAbsolute() || answer.normalize().startsWith("..")) {
        throw Text.fault(
            "Evaluations that overlap cannot share the answer file %s; use --isolate (in Java, withIsolation) and a name inside the working directory",
            answer);
      }
    }
    files = new InputFiles(simulator, example.values, study);
    inputs = new InputChecksums(files);
    overlap = parallel > 1 && !simulator.isolated();
  }

  /** Returns the checksums of the files that the program reads. */
  public InputChecksums inputs() {
    return inputs;
  }

  /**
   * Runs an optimizer on the program. The caller must hold the study's lock.
   *
   * @param paid gives the evaluations in the journal that the budget has paid for
   * @param store puts an evaluation into the journal, under the next number
   * @param failureLimit how many failures the user is ready to see, or 0
   * @throws CannotEvaluateException if the program is refused; see {@link InstantFailures}
   */
  public Result run(
      Optimizer optimizer,
      RunSettings settings,
      Supplier<List<TrialRecord>> paid,
      Consumer<TrialRecord> store,
      int failureLimit) {
    if (overlap) {
      warnings.accept(
          "Evaluations overlap in one working directory. If the program writes files there, they will mix up its results; --isolate (in Java, withIsolation) gives each its own folder.");
    }
    recover(paid.get());
    InstantFailures streak = new InstantFailures(problem.definition().space(), paid, failureLimit);
    failures = streak;
    try {
      Result result =
          optimizer.run(
              problem.withFunction(this),
              settings.withListener(made -> report(made.trialOf(problem), streak, store)));
      if (result.stopReason() != StopReason.INTERRUPTED) {
        streak.end();
      }
      return result;
    } catch (RunException e) {
      // After a refusal, the result that this exception holds would count tries that are not
      // stored.
      streak.requireNotRefused();
      throw e;
    } finally {
      failures = null;
      running.toFile().delete(); // This fails, as it should, if a record is left for the next run.
    }
  }

  private void recover(List<TrialRecord> known) {
    paid = known.size();
    freeNumbers.clear();
    File[] found = running.toFile().listFiles((folder, name) -> name.matches("[1-9]\\d{0,8}"));
    List<RunningRecord> records =
        Stream.of(Objects.requireNonNullElse(found, new File[0]))
            .map(file -> new RunningRecord(file.toPath()))
            .toList();
    long stopped = records.parallelStream().filter(r -> r.stopOrphans(simulator.grace())).count();
    if (stopped > 0) {
      warnings.accept(
          "Stopped " + Text.count(stopped, "program") + " that an earlier run had left running.");
    }
    for (RunningRecord record : records) {
      record
          .storedAmong(known)
          .ifPresentOrElse(
              stored -> retire(record, stored.number()), () -> freeNumbers.add(record.number));
    }
    highestNumber =
        Math.max(paid + freeNumbers.size(), freeNumbers.isEmpty() ? 0 : freeNumbers.last());
  }

  @Override
  public double[] evaluate(double[] x) throws InterruptedException {
    return ProgramRun.answerOf(problem.definition(), answer(x, problem, 0));
  }

  /** Runs the program under the session's own number, which also counts earlier runs. */
  @Override
  public TrialRecord answer(double[] x, Problem same, int numberInRun) throws InterruptedException {
    ProgramRun<TrialRecord> run = ProgramRun.of(simulator, problem.definition(), x);
    InstantFailures streak = failures;
    if (streak == null) {
      return run.run(0);
    }
    if (!inputsMayChange) {
      inputs.requireUnchanged();
    }
    RunningRecord record;
    Path folder;
    try {
      record = begin(x);
      folder = simulator.isolated() ? emptyFolder(record.number) : null;
    } catch (UncheckedIOException e) {
      throw ProgramRun.cannotEvaluate(e);
    }
    try {
      TrialRecord trial = run.run(study, folder, files, record, () -> accept(record, x, streak));
      finish(record);
      warnIfPartial(trial);
      return trial;
    } catch (FailedEvaluationException e) {
      finish(record);
      throw e;
    }
  }

  /** A misspelt key looks like a value that comes later, so the user is told at once. */
  private synchronized void warnIfPartial(TrialRecord trial) {
    if (trial.isPartial() && !warnedOfPartial) {
      warnedOfPartial = true;
      String keys = Text.shortened(trial.extras().keySet().toString());
      warnings.accept(
          "An answer is kept as a partial result, because %s%s. It reaches the front once 'amend' has completed it."
              .formatted(
                  trial.failure(), trial.extras().isEmpty() ? "" : "; its other keys are " + keys));
    }
  }

  private synchronized void accept(RunningRecord record, double[] x, InstantFailures streak) {
    record.instant = false;
    try {
      streak.accepted(record.start, x);
    } catch (UncheckedIOException cannotStore) {
      // The running evaluation must go on. The next attempt to store reports the fault.
    }
  }

  private synchronized void report(
      TrialRecord trial, InstantFailures streak, Consumer<TrialRecord> store) {
    RunningRecord record =
        unreported.stream().filter(r -> r.isOf(trial.x())).findFirst().orElse(null);
    if (record == null) {
      // The failure was not the program's own.
      streak.accepted(Integer.MAX_VALUE, trial.x());
      store.accept(trial);
      paid++;
      return;
    }
    unreported.remove(record);
    Runnable storeAndRetire =
        () -> {
          store.accept(trial);
          retire(record, ++paid);
        };
    streak.add(
        new InstantFailures.FinishedTry(trial, record.start, record.instant, storeAndRetire));
  }

  private synchronized RunningRecord begin(double[] x) {
    AtomicFiles.attempt("make", running, () -> AtomicFiles.createFolder(running));
    int number = freeNumbers.isEmpty() ? ++highestNumber : freeNumbers.first();
    freeNumbers.remove(number);
    RunningRecord record = new RunningRecord(number, running.resolve(Integer.toString(number)), x);
    record.start = ++starts;
    return record;
  }

  private synchronized void finish(RunningRecord record) {
    record.finished(paid);
    unreported.add(record);
  }

  /** The files of an attempt that was broken off are moved aside, since they may be of use. */
  private Path emptyFolder(int number) {
    Path folder = study.resolve(FOLDERS).resolve(Integer.toString(number));
    for (int attempt = 1; Files.exists(folder); attempt++) {
      Path aside = folder.resolveSibling(number + "-interrupted-" + attempt);
      if (!Files.exists(aside)) {
        AtomicFiles.attempt("move", folder, () -> Files.move(folder, aside));
      }
    }
    return folder;
  }

  private void retire(RunningRecord record, int number) {
    String folder = FOLDERS + "/" + record.number;
    if (Files.isDirectory(study.resolve(folder))) {
      Path index = study.resolve("folders.csv");
      String row = (Files.exists(index) ? "" : "number,folder\n") + number + "," + folder + "\n";
      AtomicFiles.attempt("write", index, () -> Files.writeString(index, row, CREATE, APPEND));
    }
    record.delete();
  }
}
