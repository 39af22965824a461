package dev.iotrail.it.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.it.project.program.TraceCounter;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.policies.Policy;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** What someone gets who depends on one of the Maven artifacts. */
class ArtifactsIT {
  @TempDir Path folder;

  @Test
  void theAgentsArtifactRecordsAndTraceFormatsAloneReadsThat() throws Exception {
    Path agent =
        Project.locationOf(
            Class.forName(
                "dev.iotrail.agent.internal.boot.Agent", false, getClass().getClassLoader()));
    Path trace = SmallTrace.record(agent, folder);
    String classPath = Child.classPath(TraceCounter.class, TraceReader.class);

    Outcome counted =
        Child.run(
            folder,
            Child.command(Project.JAVA, "-cp", classPath, TraceCounter.class.getName(), trace));

    assertThat(counted.succeeded().out()).isEqualTo(SmallTrace.COUNTS);
    assertThat(counted.err()).isEmpty();
  }

  @Test
  void theLibrariesBringNobodyElses() throws Exception {
    assertThat(passedOn("pom.xml")).isEmpty();
    assertThat(passedOn("policies/pom.xml")).isEmpty();
    assertThat(passedOn("trace-format/pom.xml")).isEmpty();
    assertThat(passedOn("agent/pom.xml"))
        .containsExactly("iotrail-policies", "iotrail-trace-format");
  }

  @Test
  void eachJarNamesItsModule() {
    ModuleFinder finder =
        ModuleFinder.of(
            Project.locationOf(Policy.class),
            Project.locationOf(TraceReader.class),
            Project.AGENT_JAR,
            Project.locationOf(Sweep.class),
            Project.locationOf(Diagnosis.class),
            Project.CLI_JAR);

    assertThat(finder.findAll())
        .extracting(module -> manifestName(Path.of(module.location().orElseThrow())))
        .containsExactlyInAnyOrder(
            "iotrail.policies",
            "iotrail.trace.format",
            "iotrail.agent",
            "iotrail.replay",
            "iotrail.analysis",
            "iotrail.cli");
  }

  @Test
  void theVersionNamesTheCommitIfThereIsOne() {
    String version = "iotrail " + System.getProperty("iotrail.version");
    String printed = Child.iotrail(folder, "--version").succeeded().out().strip();

    if (Files.exists(Project.ROOT.resolve(".git"))) {
      assertThat(printed).matches(Pattern.quote(version) + " \\(\\p{XDigit}{7,}(-dirty)?\\)");
      // Not HEAD itself, since someone may commit while the tests run.
      String commit = printed.replaceAll(".*\\(|(-dirty)?\\)", "");
      Child.run(
              Project.ROOT,
              Child.command(Needs.program("git"), "merge-base", "--is-ancestor", commit, "HEAD"))
          .succeeded();
    } else {
      assertThat(printed).isEqualTo(version);
    }
  }

  private static String manifestName(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest().getMainAttributes().getValue("Automatic-Module-Name");
    }
  }

  /** The dependencies that Maven gives to a dependent. A pom is published as it is written. */
  private static List<String> passedOn(String pom) throws Exception {
    NodeList names =
        (NodeList)
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "//dependencies[parent::project or parent::profile]/dependency"
                        + "[not(optional='true' or scope='test' or scope='provided')]/artifactId",
                    DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(Project.ROOT.resolve(pom).toFile()),
                    XPathConstants.NODESET);
    return IntStream.range(0, names.getLength())
        .mapToObj(i -> names.item(i).getTextContent())
        .toList();
  }
}
