package org.thalweg;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md. */
class LayersTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.thalweg");

  private static final List<List<String>> ROWS =
      List.of(
          List.of("study"),
          List.of("setup", "report"),
          List.of("forecast"),
          List.of("calibration", "output", "checkpoint"),
          List.of("gridded", "buckets", "flex"),
          List.of("structure", "routing", "forcing", "analysis"),
          List.of("equations"),
          List.of("io"),
          List.of("model"),
          List.of("numerics"));

  private static String[] packages(List<List<String>> rows, String except) {
    return rows.stream()
        .flatMap(List::stream)
        .filter(name -> !name.equals(except))
        .map(name -> "org.thalweg." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void aPackageUsesOnlyThoseOnLowerRows() {
    for (int row = 1; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        noClasses()
            .that()
            .resideInAPackage("org.thalweg." + name + "..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(packages(ROWS.subList(0, row + 1), name))
            .check(CORE);
      }
    }
  }

  @Test
  void everyPackageHasARow() {
    assertThat(CORE.stream().filter(resideInAnyPackage(packages(ROWS, "")).negate()))
        .extracting(JavaClass::getPackageName)
        .containsOnly("org.thalweg");
  }

  @Test
  void theCoreNeitherPrintsNorExitsNorHasVariablesOfItsOwn() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
    noClasses().should().callMethod(System.class, "exit", int.class).check(CORE);
    fields().that().areStatic().should().beFinal().check(CORE);
  }

  @Test
  void processesSeeNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..gridded.cell..",
            "..gridded.mpr..",
            "..flex.circuit..",
            "..flex.solver..",
            "..equations.code..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.thalweg.io..", "java.nio.file..")
        .check(CORE);
  }
}
