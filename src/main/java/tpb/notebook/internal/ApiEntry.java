package tpb.notebook.internal;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.net.URI;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.apache.commons.io.function.Uncheck;
import tpb.view.internal.TableText;

/**
 * A public class, method or constant with its Javadoc, read by the JDK's own parser.
 *
 * @param name with the classes around it, such as "Problem.Builder.rule"
 * @param signature how it is declared, as HTML
 * @param summary the first sentence of its comment, as HTML
 * @param description the whole comment, as HTML
 * @param members those of a class, in the order of the source
 */
record ApiEntry(
    String name, String signature, String summary, String description, List<ApiEntry> members) {
  private static final List<DocTree.Kind> HIDING =
      List.of(DocTree.Kind.HIDDEN, DocTree.Kind.DEPRECATED);

  /** Returns the class that a source file declares, unless it is not public or is hidden. */
  static Stream<ApiEntry> parse(String source) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IllegalStateException("The help needs a full JDK, and this Java has no compiler");
    }
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    JavacTask task =
        (JavacTask) compiler.getTask(null, null, ignored -> {}, null, null, List.of(file));
    CompilationUnitTree unit = Uncheck.get(task::parse).iterator().next();
    return of(
        DocTrees.instance(task),
        new TreePath(new TreePath(unit), unit.getTypeDecls().get(0)),
        "",
        false);
  }

  /** Returns this entry and all that lie within it. */
  Stream<ApiEntry> withMembers() {
    return Stream.concat(Stream.of(this), members.stream().flatMap(ApiEntry::withMembers));
  }

  /** Returns the class that this is a member of, followed by a colon, or else nothing. */
  String owner() {
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) + ": " : "";
  }

  private static Stream<ApiEntry> of(
      DocTrees trees, TreePath path, String prefix, boolean inInterface) {
    DocCommentTree comment = trees.getDocCommentTree(path);
    if (comment == null
        || comment.getBlockTags().stream().map(DocTree::getKind).anyMatch(HIDING::contains)) {
      return Stream.empty();
    }
    Predicate<ModifiersTree> visible =
        modifiers ->
            inInterface
                ? !modifiers.getFlags().contains(Modifier.PRIVATE)
                : modifiers.getFlags().contains(Modifier.PUBLIC);
    if (path.getLeaf() instanceof ClassTree type && visible.test(type.getModifiers())) {
      boolean isInterface = type.getKind() == Tree.Kind.INTERFACE;
      List<ApiEntry> members =
          type.getMembers().stream()
              .flatMap(
                  member ->
                      of(
                          trees,
                          new TreePath(path, member),
                          prefix + type.getSimpleName() + ".",
                          isInterface))
              .toList();
      return of(prefix + type.getSimpleName(), type.getSimpleName().toString(), comment, members);
    }
    if (path.getLeaf() instanceof MethodTree method
        && method.getReturnType() != null
        && visible.test(method.getModifiers())) {
      String start = method.getModifiers().getFlags().contains(Modifier.STATIC) ? "static " : "";
      String call = "%s(%s)".formatted(method.getName(), method.getParameters());
      return of(
          prefix + method.getName(),
          start + method.getReturnType() + " " + call,
          comment,
          List.of());
    }
    return path.getLeaf() instanceof VariableTree field && visible.test(field.getModifiers())
        ? of(prefix + field.getName(), field.getName().toString(), comment, List.of())
        : Stream.empty();
  }

  private static Stream<ApiEntry> of(
      String name, String signature, DocCommentTree comment, List<ApiEntry> members) {
    String declared = code(signature.replaceAll(",(?=\\S)", ", "));
    String whole = html(comment.getFullBody()) + html(comment.getBlockTags());
    return Stream.of(
        new ApiEntry(name, declared, html(comment.getFirstSentence()), whole, members));
  }

  private static String html(List<? extends DocTree> parts) {
    return parts.stream().map(ApiEntry::html).collect(Collectors.joining());
  }

  private static String html(DocTree part) {
    if (part instanceof LiteralTree literal) {
      return code(literal.getBody().getBody());
    } else if (part instanceof LinkTree link) {
      return link.getLabel().isEmpty()
          ? code(link.getReference().getSignature().replaceFirst("^#", "").replace('#', '.'))
          : html(link.getLabel());
    } else if (part instanceof ParamTree parameter) {
      return "<p>" + code(parameter.getName().toString()) + ": " + html(parameter.getDescription());
    } else if (part instanceof ReturnTree returned) {
      return "<p>Returns " + html(returned.getDescription());
    } else if (part instanceof ThrowsTree thrown) {
      String type = code(thrown.getExceptionName().getSignature());
      return "<p>Throws " + type + " " + html(thrown.getDescription());
    } else if (part instanceof TextTree text) {
      return text.getBody();
    }
    // What remains is HTML already.
    return part.toString();
  }

  private static String code(String text) {
    return "<code>" + TableText.escapeHtml(text) + "</code>";
  }
}
