package tpb.notebook.internal.kernel;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jshell.JShell;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tpb.core.Design;
import tpb.core.Result;
import tpb.core.TradeOffModel;

/**
 * Softens a trap of JShell: declaring something again sets every variable that was computed from it
 * to null. Results are put back, because their evaluations were expensive. Other values are not: a
 * problem that was put back would silently go on calling the old version of a corrected function.
 * For those, the error that follows is explained.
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
      } else if (!former.equals(field)) {
        Object value = former.get(null);
        if (isKept(value) && field.getType().isInstance(value)) {
          field.set(null, value);
        } else if (value != null) {
          causes.put(name, cause instanceof PersistentSnippet named ? named.name() : "something");
        }
      }
    } catch (ReflectiveOperationException | LinkageError noField) {
      // A variable whose type is not defined yet has no field, and so no value to lose.
      fields.remove(name);
    }
  }

  /** Returns a sentence for each variable that a cell names and that is null after a reset. */
  List<String> explain(String code) {
    String sentence =
        "'%1$s' is null: Java reset it when '%2$s', on which it depends, was declared again. Run the cell that declares '%1$s' again.";
    List<String> words = List.of(code.split("[^\\p{javaJavaIdentifierPart}]+"));
    return causes.keySet().stream()
        .filter(name -> words.contains(name) && isNull(name))
        .map(name -> sentence.formatted(name, causes.get(name)))
        .toList();
  }

  private boolean isNull(String name) {
    Field field = fields.get(name);
    try {
      return field != null && field.get(null) == null;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isKept(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return !list.isEmpty() && list.stream().allMatch(ResetVariables::isKept);
    }
    return KEPT.stream().anyMatch(type -> type.isInstance(value));
  }
}
