package tpb.notebook.internal;

import java.beans.Expression;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Text;

/**
 * Calls into the Jupyter kernel that this code runs in. It uses reflection, so that the library
 * works in both IJava and JJava and depends on neither.
 */
public final class KernelBridge {
  private final Object kernel;
  private final Class<?> display;
  private CellOutput library = new CellOutput();

  /** What only the kernel "Java (TPB)" knows of its cells. The defaults stand for other kernels. */
  public interface CellMemory {
    /** Returns the lines of the cells that an exception passed through, each after a line break. */
    default String linesOf(Throwable thrown) {
      return "";
    }

    /** Returns a sentence for each name that a declaration uses but that is not declared. */
    default List<String> unknownNames() {
      return List.of();
    }
  }

  /** A place below a cell that shows one value, and then each later one instead. */
  final class CellOutput {
    private @Nullable String id;
    private boolean removed;

    synchronized void show(Object value) {
      // The kernel cannot send output from an interrupted thread, so the flag is cleared meanwhile.
      boolean interrupted = Thread.interrupted();
      try {
        if (id != null) {
          call(display, "updateDisplay", id, value);
        } else if (!removed) {
          id = display(value);
        }
      } catch (IllegalStateException cellIsOver) {
        // An interrupted cell accepts no more output. That is ignored, because an exception from
        // the progress display would end the run.
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }

    /** Empties the place for good. */
    synchronized void remove() {
      removed = true;
      show(MimeBundle.html("", ""));
      id = null;
    }
  }

  private KernelBridge(Object kernel, Class<?> display) {
    this.kernel = kernel;
    this.display = display;
  }

  /** Returns the kernel that this code runs in, if any. */
  public static Optional<KernelBridge> running() {
    String jjava = "org.dflib.jjava.jupyter.kernel.";
    return find("io.github.spencerpark.ijava.", "IJava", "getKernelInstance", "runtime.Display")
        .or(() -> find(jjava, "BaseKernel", "notebookKernel", "BaseNotebookStatics"));
  }

  /** Takes the names in which IJava and its fork JJava differ. */
  private static Optional<KernelBridge> find(
      String prefix, String main, String getter, String display) {
    try {
      Class<?> functions = Class.forName(prefix + display);
      return Optional.ofNullable(call(Class.forName(prefix + main), getter))
          .map(found -> new KernelBridge(found, functions));
    } catch (ClassNotFoundException | IllegalStateException notRunning) {
      // JJava throws an IllegalStateException if it is on the class path but not running.
      return Optional.empty();
    }
  }

  /** Returns what the kernel knows of its cells. */
  public CellMemory cells() {
    return kernel instanceof CellMemory cells ? cells : new CellMemory() {};
  }

  /** Runs code as if it stood in a cell. */
  public void evaluate(String code) {
    call(kernel, "eval", code);
  }

  /** Tells the kernel how to show values of a type. */
  public <T> void register(Class<T> type, Function<T, MimeBundle> render) {
    Object registration = get(get(kernel, "getRenderer"), "createRegistration", type);
    get(registration, "preferring", (Object) new String[] {"text/plain", "text/html", "image/png"});
    Class<?> callback =
        Arrays.stream(registration.getClass().getMethods())
            .filter(method -> method.getName().equals("register"))
            .findFirst()
            .orElseThrow()
            .getParameterTypes()[0];
    // The callback is called with the value to show and a context that holds the output.
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(render, arguments);
          }
          Object output = get(arguments[1], "getOutputContainer");
          MimeBundle bundle = render.apply(type.cast(arguments[0]));
          bundle.data().forEach((mime, data) -> call(output, "putData", mime, data));
          bundle.metadata().forEach((mime, data) -> call(output, "putMetaData", mime, data));
          return null;
        };
    Object function =
        Proxy.newProxyInstance(callback.getClassLoader(), new Class<?>[] {callback}, handler);
    call(registration, "register", function);
  }

  /** Shows a value below the running cell, and returns the id of that output. */
  public String display(Object value) {
    return String.valueOf(call(display, "display", value));
  }

  /**
   * Puts a large script on the page, and empties the output that held the one before. A notebook
   * thus holds one copy, whichever cells were cleared or run again.
   */
  public synchronized void replaceLibrary(String html) {
    library.remove();
    library = new CellOutput();
    library.show(MimeBundle.html("", html));
  }

  /** Shows a warning below the running cell. */
  public void warn(String text) {
    new CellOutput().show(MimeBundle.warning(text));
  }

  private static Object get(Object target, String method, Object... arguments) {
    return Objects.requireNonNull(call(target, method, arguments));
  }

  /** Calls a method by its name; a static one if the target is a class. */
  private static @Nullable Object call(Object target, String method, Object... arguments) {
    try {
      return new Expression(target, method, arguments).getValue();
    } catch (Exception e) {
      throw new IllegalStateException("The kernel's " + method + " failed: " + Text.reason(e), e);
    }
  }
}
