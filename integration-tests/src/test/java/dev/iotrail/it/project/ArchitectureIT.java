package dev.iotrail.it.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.iotrail.it.support.Project;
import dev.iotrail.policies.internal.syntax.PathPattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows between the modules, and the size of the public API. */
class ArchitectureIT {
  private static final String POLICIES = "dev.iotrail.policies..";
  private static final String TRACE = "dev.iotrail.trace..";
  private static final String AGENT = "dev.iotrail.agent..";
  private static final String REPLAY = "dev.iotrail.replay..";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(
              Stream.of("policies", "trace-format", "agent", "replay")
                  .map(module -> Project.ROOT.resolve(module).resolve("target/classes"))
                  .toList());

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
    mustNotUse(TRACE, POLICIES, AGENT, REPLAY);
    mustNotUse(AGENT, REPLAY);
    mustNotUse(REPLAY, AGENT);
  }

  @Test
  void onlyTheTraceFormatTouchesChronicle() {
    mustNotUse(AGENT, "net.openhft..");
    mustNotUse(REPLAY, "net.openhft..");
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
            "dev.iotrail.trace.TraceException",
            "dev.iotrail.trace.TraceFile",
            "dev.iotrail.trace.TraceReader",
            "dev.iotrail.trace.TraceThread");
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
