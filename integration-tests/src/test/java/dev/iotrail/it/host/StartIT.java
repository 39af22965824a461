package dev.iotrail.it.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.iotrail.it.host.program.Guarded;
import dev.iotrail.it.host.program.Meddler;
import dev.iotrail.it.host.program.Parent;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which the agent comes to be in a JVM, and the company that it finds there. */
class StartIT extends HostTest {
  @Test
  void aRenamedJarInAnOddFolderWorksWithClassDataSharing() throws IOException {
    Path jar = Files.createDirectory(folder.resolve("my 100% tools #1+")).resolve("an agent.jar");
    Files.copy(Project.AGENT_JAR, jar);
    Outcome outcome = run(List.of("-Xshare:on", "-javaagent:" + jar), Reads.class, Reads.MANY);
    assertSilent(outcome);
    assertThat(outcome.out()).isEqualTo("done\n");
    Path output = folder.resolve("iotrail-trace");
    Recorded.in(output).isWholeWith(Reads.MANY);
    assertThat(Files.getPosixFilePermissions(Recorded.runsIn(output).get(0)))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void jacocoAndFlightRecorderWorkBesideIt(boolean oursFirst) throws IOException {
    Files.writeString(
        folder.resolve("reads.jfc"),
        """
        <configuration version="2.0"><event name="jdk.FileRead">
        <setting name="enabled">true</setting><setting name="threshold">0 ms</setting>
        </event></configuration>""");
    List<String> flags = new ArrayList<>();
    flags.add("-javaagent:" + Project.locationOf(org.jacoco.agent.rt.RT.class) + "=destfile=cover");
    flags.add("-XX:StartFlightRecording=filename=flight.jfr,settings=./reads.jfc");
    flags.add(oursFirst ? 0 : flags.size(), AGENT);
    assertSilent(run(flags, Reads.class, 10));

    recorded().isWholeWith(10);
    assertThat(Files.readString(folder.resolve("cover"), ISO_8859_1))
        .contains("it/host/program/Reads");
    assertThat(RecordingFile.readAllEvents(folder.resolve("flight.jfr")))
        .filteredOn(event -> Reads.FILE.equals(event.getString("path")))
        .hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"C.UTF-8", "C"})
  void charactersAboveTheBasicPlaneSurviveInOptions(String locale) throws IOException {
    // The shell spells the name, whatever this JVM's own locale.
    String script =
        "name=$(printf '\\360\\237\\230\\200\\360\\237\\214\\215'); mkdir \"$name\"; mv $1 \"$name\";"
            + " ln -s \"$name/$1\" $1; LC_ALL=$2; export LC_ALL; jar=$3; java=$4; shift 4;"
            + " exec $java \"-javaagent:$jar=include=$name,output=trace\" \"$@\"";
    List<String> java = Child.java(List.of(), Reads.class, 10);

    assertSilent(
        Child.run(
            folder,
            Child.command("sh", "-c", script, "sh", Reads.FILE, locale, Project.AGENT_JAR, java)));

    assertThat(recorded().isWholeWith(10).paths())
        .containsExactly(folder + "/\ud83d\ude00\ud83c\udf0d/" + Reads.FILE);
    Child.run(folder, List.of("sh", "-c", "rm -r ./*")).succeeded();
  }

  @Test
  void aModularApplicationNeedsNoFlag() throws IOException {
    Path module = Files.writeString(folder.resolve("module-info.java"), "module app {}");
    Path main =
        Files.writeString(
            folder.resolve("App.java"),
            "package app; public class App { public static void main(String[] args) throws Exception"
                + " { for (int i = 0; i < 20_000; i++) try (var in = new java.io.FileInputStream(args[0]))"
                + " { in.read(); } } }");
    String[] javac = {"-d", folder + "/app", module.toString(), main.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    assertSilent(
        Child.run(
            folder,
            Child.command(Project.JAVA, AGENT, "-p", "app", "-m", "app/app.App", Reads.FILE)));
    recorded().isWholeWith(20_000);
  }

  @Test
  void aSecurityManagerThatTheHostInstallsTurnsItOff() {
    boolean hasOne = run(List.of(), Guarded.class, 10).status() == 0;
    assumeTrue(hasOne, "this Java has no security manager");
    Outcome outcome = run(List.of(AGENT), Guarded.class, 10).succeeded();
    assertThat(outcome.out()).isEqualTo("done\n");
    assertThat(outcome.err().lines().filter(line -> !line.startsWith("WARNING: ")))
        .singleElement()
        .asString()
        .startsWith("iotrail: the agent is off")
        .contains("access denied");
  }

  @Test
  void givenTwiceItRunsOnce() throws IOException {
    Path copy = Files.copy(Project.AGENT_JAR, folder.resolve("copy.jar"));
    Outcome outcome = run(List.of(AGENT, "-javaagent:" + copy + "=output=trace"), Reads.class, 10);
    assertRanWithMessage(outcome, "the agent is already running");
    recorded().isWholeWith(10);
  }

  @Test
  void eachJvmThatInheritsItGetsARunFolder() throws IOException {
    List<String> child = Child.java(List.of(), Reads.class, 100);
    ProcessBuilder parent = new ProcessBuilder(Child.java(List.of(), Parent.class, child));
    parent.environment().put("JAVA_TOOL_OPTIONS", '"' + AGENT + '"');
    Child.run(parent.directory(folder.toFile())).succeeded();
    assertThat(Recorded.runsIn(folder.resolve("trace")))
        .map(run -> Recorded.in(run).reads())
        .containsExactlyInAnyOrder(1L, 100L, 100L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8", "11"})
  void anOldJvmRunsUntraced(String version) throws IOException {
    List<String> flags =
        List.of(
            Meddler.flag(folder, "java-" + version), AGENT, "-Xlog:class+load:file=classes.log");
    assertRanWithMessage(
        run(flags, Reads.class, 10),
        "the agent is off, because it needs Java 17",
        "Java " + version);
    assertThat(folder.resolve("trace")).doesNotExist();

    // The version is only pretended, so check that a real Java 8 could load all that was loaded.
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .filteredOn(line -> line.contains(" dev.iotrail.agent."))
        .singleElement()
        .asString()
        .contains(".boot.Agent ");
    try (JarFile jar = new JarFile(Project.AGENT_JAR.toFile())) {
      ZipEntry entry = jar.getEntry("dev/iotrail/agent/internal/boot/Agent.class");
      assertThat(jar.getInputStream(entry).readAllBytes()[7]).isEqualTo((byte) 52);
    }
  }

  @ParameterizedTest
  @CsvSource({"colour=red, colour", "depth=deep, depth=deep", "include=/data/[a*, /data/[a*"})
  void aWrongOptionStopsTheJvmBeforeMain(String option, String named) throws IOException {
    Outcome outcome = run(List.of(Child.agent(option)), Reads.class, 10);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).startsWith("iotrail: wrong option").contains(named);
    assertThat(folder.toFile().list()).containsExactly(Reads.FILE);
  }
}
