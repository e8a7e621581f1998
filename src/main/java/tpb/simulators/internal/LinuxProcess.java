package tpb.simulators.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * What Linux knows about a process beyond what Java reports.
 *
 * @param zombie whether it has ended, and only waits for its parent to collect the exit code
 * @param session the id of the process that began its session
 * @param startTicks when it started, in clock ticks since the machine did
 */
record LinuxProcess(long pid, boolean zombie, long session, long startTicks) {
  /** Returns nothing if the process is gone, or the system has no /proc. */
  static Optional<LinuxProcess> of(ProcessHandle process) {
    String stat = read(process.pid(), "stat");
    // The fields that proc(5) numbers from 3 follow the program's name, which may hold spaces.
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
    if (fields.length < 20) {
      return Optional.empty();
    }
    // A process whose first thread has ended is listed as a zombie while its other threads run.
    boolean zombie = fields[0].equals("Z") && Long.parseLong(fields[17]) <= 1;
    return Optional.of(
        new LinuxProcess(
            process.pid(), zombie, Long.parseLong(fields[3]), Long.parseLong(fields[19])));
  }

  /** Returns whether a process still runs. Java alone would count a zombie as alive. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && of(process).filter(LinuxProcess::zombie).isEmpty();
  }

  /** Returns whether the process was started with this text in its environment. */
  boolean inherited(String marker) {
    return read(pid, "environ").contains(marker);
  }

  private static String read(long pid, String name) {
    try (InputStream in = new FileInputStream("/proc/" + pid + "/" + name)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException goneOrAnotherUsers) {
      return "";
    }
  }
}
