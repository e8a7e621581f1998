package tpb;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tpb.core.ObjectiveFunction;
import tpb.core.Optimizer;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "common",
          "bezier",
          "space",
          "definition",
          "history",
          "storage",
          "surrogate",
          "model",
          "choice",
          "core",
          "simulators",
          "problems",
          "optimizers",
          "files",
          "study",
          "benchmark",
          "view",
          "notebook",
          "cli");

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("tpb");

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(LIBRARY);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
          .check(LIBRARY);
    }
  }

  @Test
  void thereIsNoCycleBetweenAnyPackages() {
    slices().matching("tpb.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void onlyTheOuterPackagesSeeTablesawAndXChart() {
    noClasses()
        .that()
        .resideOutsideOfPackages("tpb.view..", "tpb.notebook..", "tpb.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tech.tablesaw..", "org.knowm..", "java.awt..", "picocli..")
        .check(LIBRARY);
  }

  @Test
  void oneClassSeesSpark() {
    noClasses()
        .that()
        .doNotHaveSimpleName("SparkWorkers")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(LIBRARY);
  }

  @Test
  void anOptimizerCannotSeeTheProblem() {
    noClasses()
        .that()
        .resideInAnyPackage("tpb.optimizers..", "tpb.surrogate..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("tpb\\.core\\.Problem|.*\\.ProblemDefinition|tpb\\.problems\\..*")
        .check(LIBRARY);
  }

  @Test
  void nothingAsksAnOptimizerForItsClass() {
    assertThat(LIBRARY.stream().flatMap(type -> type.getInstanceofChecks().stream()))
        .isNotEmpty()
        .noneMatch(check -> check.getRawType().isAssignableTo(Optimizer.class));
  }

  @Test
  void oneClassCallsObjectiveFunctions() {
    assertThat(LIBRARY.get(ObjectiveFunction.class).getMethodCallsToSelf())
        .extracting(call -> call.getOriginOwner().getSimpleName())
        .containsOnly("ObjectiveCall", "ObjectiveFunction");
  }

  @Test
  void thereIsNoMutableGlobalState() {
    fields().that().areStatic().should().beFinal().check(LIBRARY);
    noClasses().should().callMethod(Math.class, "random").check(LIBRARY);
  }

  /** Released names cannot change, so only classes that are all released may share one. */
  @Test
  void noTwoClassesShareASimpleName() throws IOException {
    Set<String> released =
        Files.readAllLines(Path.of("config/api.txt")).stream()
            .map(line -> line.split(" ", 2)[0])
            .collect(toSet());
    Map<String, List<String>> namesakes =
        LIBRARY.stream()
            .filter(type -> !type.isAnonymousClass() && !type.getName().endsWith("package-info"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    namesakes.values().removeIf(names -> names.size() == 1 || released.containsAll(names));
    assertThat(namesakes).isEmpty();
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "tpb." + layer + "..").toArray(String[]::new);
  }
}
