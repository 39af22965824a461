package dev.iotrail.it.project;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.iotrail.it.support.Project;
import dev.iotrail.policies.internal.syntax.PathPattern;
import dev.iotrail.trace.TraceReader;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the arrows between modules and between packages, and the size of the public API. */
class ArchitectureIT {
  private static final String POLICIES = "dev.iotrail.policies..";
  private static final String TRACE = "dev.iotrail.trace..";
  private static final String AGENT = "dev.iotrail.agent..";
  private static final String REPLAY = "dev.iotrail.replay..";

  private static final String ANALYSIS = "dev.iotrail.analysis..";
  private static final String CLI = "dev.iotrail.cli..";

  private static final JavaClasses PRODUCT =
      classesOf("policies", "trace-format", "agent", "replay", "analysis", "cli", "junit");

  /**
   * TraceReader shares its package with the events that its implementation makes, so it counts as a
   * package of its own.
   */
  private static final SliceAssignment PACKAGES =
      new SliceAssignment() {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
          return SliceIdentifier.of(
              type.isEquivalentTo(TraceReader.class) ? type.getName() : type.getPackageName());
        }

        @Override
        public String getDescription() {
          return "packages";
        }
      };

  @Test
  void noPackagesFormACycle() {
    slices().assignedFrom(PACKAGES).should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"benchmarks/target/classes", "integration-tests/target/test-classes"})
  void norDoThoseOfTheBenchmarksAndTheseTests(String folder) {
    slices()
        .assignedFrom(PACKAGES)
        .should()
        .beFreeOfCycles()
        .check(new ClassFileImporter().importPath(Project.ROOT.resolve(folder)));
  }

  @Test
  void onlyTheCommandKnowsAConsole() {
    for (String module : List.of(POLICIES, TRACE, REPLAY, ANALYSIS)) {
      mustNotUse(module, "picocli..", "org.jline..");
      noClasses()
          .that()
          .resideInAPackage(module)
          .should(ACCESS_STANDARD_STREAMS)
          .orShould()
          .dependOnClassesThat()
          .belongToAnyOf(PrintStream.class, java.io.Console.class)
          .check(PRODUCT);
    }
  }

  /** The common pool knows neither {@code --threads} nor the heap. */
  @Test
  void parallelWorkGoesThroughTheSweep() {
    noClasses()
        .that()
        .resideInAnyPackage(REPLAY, ANALYSIS, CLI)
        .should()
        .callMethodWhere(target(nameMatching("parallel(Stream)?")))
        .check(PRODUCT);
  }

  @Test
  void policiesUseOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage(POLICIES)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(POLICIES, "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void policiesDoNoIoAndStartNoThreads() {
    // PathPattern resolves the links in a path when an option is read.
    noClasses()
        .that()
        .resideInAPackage(POLICIES)
        .and()
        .doNotBelongToAnyOf(PathPattern.class)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(lang\\.Thread|util\\.concurrent\\..*Executor.*|nio\\.channels\\..*"
                + "|nio\\.file\\.Files|io\\.(File|RandomAccess|Print).*)")
        .check(PRODUCT);
  }

  @Test
  void modulesPointOneWay() {
    mustNotUse(TRACE, POLICIES, AGENT, REPLAY, ANALYSIS, CLI);
    mustNotUse(AGENT, REPLAY, ANALYSIS, CLI);
    mustNotUse(REPLAY, AGENT, ANALYSIS, CLI);
    mustNotUse(ANALYSIS, AGENT, CLI);
    mustNotUse(CLI, AGENT);
  }

  @Test
  void onlyTheTraceFormatTouchesChronicle() {
    Stream.of(AGENT, REPLAY, ANALYSIS, CLI).forEach(module -> mustNotUse(module, "net.openhft.."));
  }

  @Test
  void theAgentLeavesTheHostsLoggingAlone() {
    mustNotUse(AGENT, "java.util.logging..");
  }

  /** Whatever is listed here can never be taken back. */
  @Test
  void thePublicApiIsWhatTheDocsDescribe() {
    Stream<String> offered =
        PRODUCT.stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(type -> !(type.getPackageName() + ".").contains(".internal."))
            .map(JavaClass::getName);
    assertThat(offered)
        .containsExactlyInAnyOrder(
            "dev.iotrail.junit.IoBudget",
            "dev.iotrail.junit.IoUsage",
            "dev.iotrail.junit.Threads",
            "dev.iotrail.policies.Parameter",
            "dev.iotrail.policies.Policy",
            "dev.iotrail.policies.PolicyListener",
            "dev.iotrail.policies.PolicyProvider",
            "dev.iotrail.policies.PolicySetup",
            "dev.iotrail.policies.Reference",
            "dev.iotrail.trace.Context",
            "dev.iotrail.trace.Event",
            "dev.iotrail.trace.Frame",
            "dev.iotrail.trace.Op",
            "dev.iotrail.trace.TraceEvent",
            "dev.iotrail.trace.TraceException",
            "dev.iotrail.trace.TraceOp",
            "dev.iotrail.trace.TraceFile",
            "dev.iotrail.trace.TraceReader",
            "dev.iotrail.trace.TraceThread");
  }

  private static JavaClasses classesOf(String... modules) {
    return new ClassFileImporter()
        .importPaths(
            Stream.of(modules)
                .map(module -> Project.ROOT.resolve(module).resolve("target/classes"))
                .toList());
  }

  private static void mustNotUse(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }
}
