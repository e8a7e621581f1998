package tpb.notebook.internal.kernel;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tpb.core.Design;
import tpb.core.Result;
import tpb.core.TradeOffModel;

/**
 * Softens two traps of JShell. Declaring something again empties every variable that was computed
 * from it, and a declaration that fails destroys the variable's earlier value. Results are put
 * back, because their evaluations were expensive. Other values are not: a problem that was put back
 * would silently go on calling the old version of a corrected function. Their loss is reported.
 */
final class ResetVariables {
  private static final List<Class<?>> KEPT =
      List.of(Result.class, Design.class, TradeOffModel.class, Table.class);

  private final JShell shell;
  private final ClassLoader snippetClasses;

  /** The static field that holds each variable. JShell leaves the old value in the old field. */
  private final Map<String, Field> fields = new HashMap<>();

  /** For each variable that has lost its value, the name whose declaration caused that. */
  private final Map<String, String> causes = new LinkedHashMap<>();

  private final Set<String> unreported = new LinkedHashSet<>();
  private final Map<VarSnippet, Field> resultsBeforeCell = new LinkedHashMap<>();

  ResetVariables(JShell shell, ClassLoader snippetClasses) {
    this.shell = shell;
    this.snippetClasses = snippetClasses;
  }

  void follow(SnippetEvent event) {
    if (!(event.snippet() instanceof VarSnippet variable) || !event.status().isDefined()) {
      return;
    }
    String name = variable.name();
    try {
      String holder = shell.sourceCodeAnalysis().wrapper(variable).fullClassName();
      Field field = snippetClasses.loadClass(holder).getDeclaredField(name);
      field.setAccessible(true);
      Field former = fields.put(name, field);
      Snippet cause = event.causeSnippet();
      if (cause == null || former == null) {
        causes.remove(name);
        unreported.remove(name);
      } else if (!former.equals(field) && !isEmpty(former) && !putBack(former, field)) {
        causes.put(name, cause instanceof PersistentSnippet named ? named.name() : "something");
        unreported.add(name);
      }
    } catch (ReflectiveOperationException | LinkageError noField) {
      // A variable whose type is not defined yet has no field, and so no value to lose.
      fields.remove(name);
    }
  }

  /** Notes which variables hold results, before a cell runs. */
  void remember() {
    resultsBeforeCell.clear();
    shell
        .variables()
        .filter(variable -> isKept(valueOf(fields.get(variable.name()))))
        .forEach(variable -> resultsBeforeCell.put(variable, fields.get(variable.name())));
  }

  /** Puts back the results that a failed cell has destroyed, and returns a sentence for each. */
  List<String> restore() {
    List<String> sentences = new ArrayList<>();
    resultsBeforeCell.forEach(
        (variable, former) -> {
          String name = variable.name();
          if (shell
              .variables()
              .noneMatch(v -> v.name().equals(name) && shell.status(v).isDefined())) {
            shell.eval(variable.typeName() + " " + name + ";");
          }
          Field field = fields.get(name);
          if (field != null && isEmpty(field) && putBack(former, field)) {
            sentences.add("'%s' keeps the value that it had before this cell.".formatted(name));
          }
        });
    return sentences;
  }

  /** Returns a sentence for each of these variables that is still empty after a reset. */
  List<String> explain(List<String> names) {
    String sentence =
        "'%1$s' is %3$s: Java reset it when '%2$s', on which it depends, was declared again. Run the cell that declares '%1$s' again.";
    return causes.keySet().stream()
        .filter(name -> names.contains(name) && isEmpty(fields.get(name)))
        .map(name -> sentence.formatted(name, causes.get(name), valueOf(fields.get(name))))
        .toList();
  }

  /** Explains the resets since the last call. JShell's own variables, such as $7, are left out. */
  List<String> takeNew() {
    List<String> names =
        unreported.stream().filter(n -> !n.startsWith("$") && isEmpty(fields.get(n))).toList();
    unreported.clear();
    List<String> sentences = new ArrayList<>(explain(names.stream().limit(1).toList()));
    if (names.size() > 1) {
      sentences.add("Also reset: " + String.join(", ", names.subList(1, names.size())) + ".");
    }
    return sentences;
  }

  private static boolean putBack(Field former, Field field) {
    Object value = valueOf(former);
    boolean fits = isKept(value) && field.getType().isInstance(value);
    if (fits) {
      Failable.run(() -> field.set(null, value));
    }
    return fits;
  }

  /** A new array holds its type's empty value: null, zero or false. */
  private static boolean isEmpty(@Nullable Field field) {
    return field == null
        || Objects.equals(valueOf(field), Array.get(Array.newInstance(field.getType(), 1), 0));
  }

  private static @Nullable Object valueOf(@Nullable Field field) {
    return field == null ? null : Failable.get(() -> field.get(null));
  }

  private static boolean isKept(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return !list.isEmpty() && list.stream().allMatch(ResetVariables::isKept);
    }
    return KEPT.stream().anyMatch(type -> type.isInstance(value));
  }
}
