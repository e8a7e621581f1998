package tpb.notebook.internal.help;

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
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import tpb.view.internal.TableText;

/**
 * A public class, method or constant with its Javadoc, read by the JDK's own parser.
 *
 * @param signature how it is declared, as plain text
 * @param summary the first sentence of its comment, as HTML
 * @param description the whole comment, as HTML
 * @param members those of a class, in the order of the source
 */
record ApiEntry(
    String name, String signature, String summary, String description, List<ApiEntry> members) {
  /** Returns the class that a source file declares, unless it is not public or is hidden. */
  static Optional<ApiEntry> parse(String source) {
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
    try {
      CompilationUnitTree unit = task.parse().iterator().next();
      return unit.getTypeDecls().stream()
          .findFirst()
          .flatMap(
              type -> of(DocTrees.instance(task), new TreePath(new TreePath(unit), type), null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<ApiEntry> of(DocTrees trees, TreePath path, @Nullable ClassTree owner) {
    DocCommentTree comment = trees.getDocCommentTree(path);
    if (comment == null
        || comment.getBlockTags().stream()
            .anyMatch(
                tag ->
                    tag.getKind() == DocTree.Kind.HIDDEN
                        || tag.getKind() == DocTree.Kind.DEPRECATED)) {
      return Optional.empty();
    }
    boolean inInterface = owner != null && owner.getKind() == Tree.Kind.INTERFACE;
    List<ApiEntry> members = new ArrayList<>();
    String name;
    String signature;
    if (path.getLeaf() instanceof ClassTree type
        && (inInterface || type.getModifiers().getFlags().contains(Modifier.PUBLIC))) {
      name = type.getSimpleName().toString();
      signature = name;
      type.getMembers()
          .forEach(member -> of(trees, new TreePath(path, member), type).ifPresent(members::add));
    } else if (path.getLeaf() instanceof MethodTree method
        && method.getReturnType() != null
        && (method.getModifiers().getFlags().contains(Modifier.PUBLIC)
            || (inInterface && !method.getModifiers().getFlags().contains(Modifier.PRIVATE)))) {
      name = method.getName().toString();
      signature =
          "%s%s %s(%s)"
              .formatted(
                  method.getModifiers().getFlags().contains(Modifier.STATIC) ? "static " : "",
                  method.getReturnType(),
                  name,
                  method.getParameters());
    } else if (path.getLeaf() instanceof VariableTree field
        && field.getModifiers().getFlags().contains(Modifier.PUBLIC)) {
      name = field.getName().toString();
      signature = name;
    } else {
      return Optional.empty();
    }
    String description = html(comment.getFullBody()) + html(comment.getBlockTags());
    return Optional.of(
        new ApiEntry(
            name,
            signature.replaceAll(",(?=\\S)", ", "),
            html(comment.getFirstSentence()),
            description,
            members));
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
      return "<p>Throws "
          + code(thrown.getExceptionName().getSignature())
          + " "
          + html(thrown.getDescription());
    } else if (part instanceof TextTree text) {
      return text.getBody();
    }
    // What remains is HTML already.
    return part.toString();
  }

  static String code(String text) {
    return "<code>" + TableText.escapeHtml(text) + "</code>";
  }
}
