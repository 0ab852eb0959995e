package dev.strait.conformance;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.strait.Recursion;
import dev.strait.plan.expr.ExpressionVisitor;
import dev.strait.plan.internal.analysis.ExhaustiveExpressionVisitor;
import dev.strait.plan.internal.analysis.ExhaustiveRelVisitor;
import dev.strait.plan.rel.RelVisitor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final String[] CORE = {
    "dev.strait",
    "dev.strait.internal..",
    "dev.strait.diagnostic..",
    "dev.strait.type..",
    "dev.strait.extension..",
    "dev.strait.plan..",
    "dev.strait.codec..",
    "dev.strait.rewrite..",
    "dev.strait.dialect..",
    "dev.strait.validate..",
    "dev.strait.build..",
    "dev.strait.repair..",
    "dev.strait.migrate..",
    "dev.strait.target.."
  };

  /** The internal packages that core exports to our other modules. */
  private static final String[] SHARED_INTERNALS = {
    "dev.strait.internal.shared",
    "dev.strait.plan.internal.analysis",
    "dev.strait.rewrite.internal.lower"
  };

  /** What the evaluator exports to the testkit alone. */
  private static final String PROBE = "dev.strait.eval.internal.probe";

  /** What the testkit shares with the command alone. */
  private static final String JSON = "dev.strait.testkit.internal.json";

  static final JavaClasses STRAIT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/wire/Pb"))
          .importPackages("dev.strait");

  @Test
  void coreSeesOnlyItselfVavrAndTheJdk() {
    classes()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(CORE)
                .or(resideInAnyPackage("java..", "org.jspecify..", "io.vavr.."))
                // Named by an annotation that the build adds, and never loaded without Kryo.
                .or(nameMatching("com\\.esotericsoftware\\.kryo\\..*(Default|Java)Serializer")))
        .check(STRAIT);
  }

  @Test
  void nothingTouchesTheNetwork() {
    noClasses().should().dependOnClassesThat().resideInAPackage("java.net..").check(STRAIT);
  }

  @Test
  void protoAndYamlDoNotSeeEachOther() {
    noClasses()
        .that()
        .resideInAPackage("dev.strait.proto..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.strait.yaml..")
        .check(STRAIT);
    noClasses()
        .that()
        .resideInAPackage("dev.strait.yaml..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.strait.proto..")
        .check(STRAIT);
  }

  @Test
  void theEvaluatorSeesOnlyCoreAndNoneOfTheRewritesThatItChecks() {
    noClasses()
        .that()
        .resideInAPackage("dev.strait.eval..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.strait..")
                .and(resideOutsideOfPackages(CORE))
                .and(resideOutsideOfPackages("dev.strait.eval.."))
                .or(
                    resideInAnyPackage(
                        "dev.strait.rewrite..",
                        "dev.strait.repair..",
                        "dev.strait.migrate..",
                        "dev.strait.target..")))
        .check(STRAIT);
  }

  @Test
  void coreTouchesNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(net|nio\\.file|nio\\.channels)\\..*|java\\.io\\.(RandomAccess)?File.*")
        .check(STRAIT);
  }

  @Test
  void coreHasLayers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("base")
        .definedBy("dev.strait", "dev.strait.internal..", "dev.strait.diagnostic..")
        .layer("type")
        .definedBy("dev.strait.type..")
        .layer("extension")
        .definedBy("dev.strait.extension..")
        .layer("plan")
        .definedBy("dev.strait.plan..")
        .layer("codec")
        .definedBy("dev.strait.codec..")
        .layer("validate")
        .definedBy("dev.strait.validate..")
        .layer("rewrite")
        .definedBy("dev.strait.rewrite..")
        .layer("dialect")
        .definedBy("dev.strait.dialect..")
        .layer("tools")
        .definedBy("dev.strait.build..", "dev.strait.repair..", "dev.strait.migrate..")
        .layer("target")
        .definedBy("dev.strait.target..")
        .whereLayer("target")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("tools")
        .mayOnlyBeAccessedByLayers("target")
        .whereLayer("dialect")
        .mayOnlyBeAccessedByLayers("target")
        .whereLayer("rewrite")
        .mayOnlyBeAccessedByLayers("dialect", "validate", "tools", "target")
        .whereLayer("validate")
        .mayOnlyBeAccessedByLayers("tools", "target")
        .whereLayer("codec")
        .mayOnlyAccessLayers("base", "type", "extension", "plan")
        .whereLayer("base")
        .mayNotAccessAnyLayer()
        .whereLayer("type")
        .mayOnlyAccessLayers("base")
        .whereLayer("extension")
        .mayOnlyAccessLayers("base", "type")
        .check(STRAIT);
  }

  @Test
  void onlyCoreUsesItsInternals() {
    classes()
        .that(
            resideInAnyPackage(CORE)
                .and(resideInAPackage("..internal.."))
                .and(resideOutsideOfPackages(SHARED_INTERNALS)))
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(CORE)
        .check(STRAIT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dev.strait.proto",
        "dev.strait.yaml",
        "dev.strait.eval",
        "dev.strait.testkit",
        "dev.strait.calcite"
      })
  void onlyAModuleUsesItsInternals(String module) {
    classes()
        .that()
        .resideInAPackage(module + ".internal..")
        .and()
        .resideOutsideOfPackages(PROBE, JSON)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage(module + "..")
        .check(STRAIT);
  }

  @Test
  void onlyTheCommandSharesTheTestkitsJson() {
    classes()
        .that()
        .resideInAPackage(JSON)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("dev.strait.testkit..", "dev.strait.cli")
        .check(STRAIT);
  }

  @Test
  void onlyTheGeneratorsProbeTheEvaluator() {
    classes()
        .that()
        .resideInAPackage(PROBE)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("dev.strait.eval..", "dev.strait.testkit.internal..")
        .check(STRAIT);
  }

  @Test
  void binaryIsReadAndWrittenWithoutMessageObjects() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.strait.proto.internal.decode", "dev.strait.proto.internal.encode")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.protobuf..", "com.fasterxml..")
        .check(STRAIT);
  }

  @Test
  void thePublicApiShowsNoInternalClassAndThrowsNothingChecked() {
    List<JavaClass> api =
        STRAIT.stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type))
            .toList();

    assertThat(
            api.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(
            member ->
                member.getAllInvolvedRawTypes().stream()
                    .anyMatch(
                        type ->
                            isInternal(type)
                                || type.getName()
                                    .matches("(io\\.vavr|tools\\.jackson|com\\.fasterxml)\\..*")))
        .filteredOn(member -> !member.getOwner().isAnnotatedWith(FunctionalInterface.class))
        .allMatch(member -> member.getThrowsClause().isEmpty());
  }

  @Test
  void topLevelPackagesHaveNoCycle() {
    slices().matching("dev.strait.(*)..").should().beFreeOfCycles().check(STRAIT);
  }

  /** Public packages are left out, since a facade and its internal package use each other. */
  @Test
  void internalPackagesHaveNoCycle() {
    slices()
        .matching("dev.strait.(**)")
        .should()
        .beFreeOfCycles()
        .check(STRAIT.that(resideInAPackage("..internal..")));
  }

  @Test
  void vavrStaysInCoreAndOutOfTheNodes() {
    noClasses()
        .that(
            not(resideInAnyPackage(CORE))
                .or(
                    resideInAnyPackage(
                        "dev.strait.type..",
                        "dev.strait.plan",
                        "dev.strait.plan.rel",
                        "dev.strait.plan.expr",
                        "dev.strait.plan.literal")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.vavr..")
        .check(STRAIT);
  }

  /** Recursion would run a user's callback on another thread; DeepStack hands it back. */
  @Test
  void recursionIsForUsersOnly() {
    noClasses()
        .that()
        .haveNameNotMatching("dev\\.strait\\.Recursion.*")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Recursion.class)
        .check(STRAIT);
  }

  @Test
  void ourVisitorsCannotInheritADefault() {
    classes()
        .that()
        .implement(RelVisitor.class)
        .should()
        .implement(ExhaustiveRelVisitor.class)
        .check(STRAIT);
    classes()
        .that()
        .implement(ExpressionVisitor.class)
        .should()
        .implement(ExhaustiveExpressionVisitor.class)
        .check(STRAIT);
    assertThat(
            Stream.of(ExhaustiveRelVisitor.class, ExhaustiveExpressionVisitor.class)
                .flatMap(visitor -> Stream.of(visitor.getMethods())))
        .as("a default of a public visitor is declared abstract again in the exhaustive one")
        .isNotEmpty()
        .noneMatch(Method::isDefault);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(STRAIT.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(javaPackage -> javaPackage.isAnnotatedWith(NullMarked.class));
  }

  static boolean isInternal(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith("dev.strait") && (name.contains(".internal") || name.endsWith(".cli"));
  }
}
