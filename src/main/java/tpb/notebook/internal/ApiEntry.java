package tpb.notebook.internal;

import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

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
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import tpb.view.internal.TableText;

/**
 * A public class, method or constant with its Javadoc, read by the JDK's own parser.
 *
 * @param name with the classes around it, such as "Problem.Builder.rule"
 * @param signature how it is declared, as HTML
 * @param summary the first sentence of its comment, as HTML
 * @param description the whole comment, as HTML
 */
record ApiEntry(String name, String signature, String summary, String description) {
  private static final List<DocTree.Kind> HIDING =
      List.of(DocTree.Kind.HIDDEN, DocTree.Kind.DEPRECATED);

  /** Returns what source files declare, in their order, unless it is not public or is hidden. */
  static List<ApiEntry> parse(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IllegalStateException("The help needs a full JDK, and this Java has no compiler");
    }
    List<ApiEntry> entries = new ArrayList<>();
    try (var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(sources);
      JavacTask task = (JavacTask) compiler.getTask(null, files, ignored -> {}, null, null, units);
      for (CompilationUnitTree unit : task.parse()) {
        collect(
            DocTrees.instance(task),
            TreePath.getPath(unit, unit.getTypeDecls().get(0)),
            "",
            entries);
      }
    }
    return entries;
  }

  /** Returns the name of the class that this is a member of, or else nothing. */
  String owner() {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  private static void collect(
      DocTrees trees, TreePath path, String prefix, List<ApiEntry> entries) {
    DocCommentTree comment = trees.getDocCommentTree(path);
    if (comment == null
        || comment.getBlockTags().stream().anyMatch(tag -> HIDING.contains(tag.getKind()))) {
      return;
    }
    boolean inInterface = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
    Predicate<ModifiersTree> visible =
        own ->
            own.getFlags().contains(PUBLIC) || (inInterface && !own.getFlags().contains(PRIVATE));
    Tree tree = path.getLeaf();
    if (tree instanceof ClassTree type && visible.test(type.getModifiers())) {
      String name = prefix + type.getSimpleName();
      entries.add(of(name, type.getSimpleName().toString(), comment));
      type.getMembers()
          .forEach(one -> collect(trees, new TreePath(path, one), name + ".", entries));
    } else if (tree instanceof VariableTree field && visible.test(field.getModifiers())) {
      entries.add(of(prefix + field.getName(), field.getName().toString(), comment));
    } else if (tree instanceof MethodTree method
        && method.getReturnType() != null
        && visible.test(method.getModifiers())) {
      String start = method.getModifiers().getFlags().contains(STATIC) ? "static " : "";
      String call = " %s(%s)".formatted(method.getName(), method.getParameters());
      entries.add(of(prefix + method.getName(), start + method.getReturnType() + call, comment));
    }
  }

  private static ApiEntry of(String name, String signature, DocCommentTree comment) {
    String declared = code(signature.replaceAll(",(?=\\S)", ", "));
    String whole = html(comment.getFullBody()) + html(comment.getBlockTags());
    return new ApiEntry(name, declared, html(comment.getFirstSentence()), whole);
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
    }
    // What remains is HTML already.
    return part instanceof TextTree text ? text.getBody() : part.toString();
  }

  private static String code(String text) {
    return "<code>" + TableText.escapeHtml(text) + "</code>";
  }
}
