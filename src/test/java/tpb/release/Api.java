package tpb.release;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import tpb.cli.Main;
import tpb.notebook.internal.Imports;
import tpb.optimizers.Optimizers;

/** Lists what programs, scripts and notebooks can rely on, one promise a line. */
final class Api {
  private Api() {}

  static SortedSet<String> ofLibrary() {
    SortedSet<String> lines = new TreeSet<>();
    new ClassFileImporter()
        .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("tpb").stream()
            .filter(type -> !type.getPackageName().matches("tpb\\.cli|.*\\.internal(\\..*)?"))
            .map(JavaClass::reflect)
            .filter(Api::isVisible)
            .flatMap(type -> of(type, type.getName()))
            // A member that names an internal type is plumbing between the library's packages.
            .filter(line -> !line.matches(".*\\btpb[a-z.]*\\.internal\\..*"))
            .forEach(lines::add);
    of(Main.commandLine().getCommandSpec()).forEach(lines::add);
    Optimizers.names().forEach(name -> lines.add("optimizer " + name));
    Imports.SCRIPT.lines().forEach(line -> lines.add("cell " + line));
    return lines;
  }

  static Stream<String> of(Class<?> type, String name) {
    List<String> lines = new ArrayList<>();
    lines.add(
        type.isInterface()
            ? "is an interface"
            : type.isEnum() ? "is an enum" : type.isRecord() ? "is a record" : "is a class");
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class && !type.isEnum() && parent != Record.class)
        .forEach(parent -> lines.add("is " + parent.getTypeName()));
    if (type.isInterface()) {
      // One more abstract method would break every implementation.
      lines.add(
          "requires "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    } else if (type.getConstructors().length > 0 && !Modifier.isFinal(type.getModifiers())) {
      lines.add("can be extended");
    }
    Stream.of(type.getFields())
        .forEach(field -> lines.add(field.getName() + ": " + field.getGenericType().getTypeName()));
    Stream.of(type.getConstructors())
        .forEach(constructor -> lines.add("new" + signature(constructor)));
    Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
        .filter(method -> !List.of("equals", "hashCode", "toString").contains(method.getName()))
        .forEach(
            method ->
                lines.add(
                    (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                        + method.getName()
                        + signature(method)
                        + ": "
                        + method.getGenericReturnType().getTypeName()));
    return lines.stream()
        .map(line -> name + " " + line.replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""));
  }

  private static Stream<String> of(CommandSpec command) {
    String name = "command " + command.qualifiedName();
    List<String> lines = new ArrayList<>(List.of(name));
    command.options().stream()
        .filter(option -> !option.usageHelp() && !option.versionHelp())
        .forEach(
            option ->
                Stream.of(option.names())
                    .forEach(
                        flag ->
                            lines.add(
                                name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""))));
    lines.add(
        name
            + " requires "
            + command.requiredArgs().stream()
                .map(
                    argument ->
                        argument instanceof CommandLine.Model.OptionSpec option
                            ? option.longestName()
                            : "ARGUMENT")
                .sorted()
                .toList());
    return Stream.concat(
        lines.stream(),
        command.subcommands().values().stream().flatMap(sub -> of(sub.getCommandSpec())));
  }

  private static String signature(Executable member) {
    String parameters = names(member.getGenericParameterTypes());
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + (member.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }
}
