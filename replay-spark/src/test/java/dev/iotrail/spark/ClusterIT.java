package dev.iotrail.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.spark.Rig.Child;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master and two worker processes, on loopback. */
@Tag("slow")
class ClusterIT {
  @TempDir static Path folder;

  private static Rig rig;
  private static List<Child> workers;
  private static String cluster;

  @BeforeAll
  static void startCluster() throws Exception {
    rig = new Rig(folder);
    rig.record("recorded");
    Keys.write(folder.resolve("a.txt"), 3000);
    Keys.write(folder.resolve("b.csv.xz"), 6000);
    packPlugin();
    Child master = rig.spark("master --port 0");
    awaitLine(master, "New state: ALIVE");
    Matcher address = Pattern.compile("spark://127\\.0\\.0\\.1:\\d+").matcher(master.err());
    assertThat(address.find()).as(master.err()).isTrue();
    String rest = " --cores 1 --memory 600m " + address.group();
    workers =
        List.of(
            rig.spark("worker --work-dir one" + rest), rig.spark("worker --work-dir two" + rest));
    for (Child worker : workers) {
      awaitLine(worker, "Successfully registered");
    }
    cluster = "--master " + address.group() + " --executor-memory 600m";
  }

  @AfterAll
  static void stopCluster() {
    rig.close();
  }

  @Test
  void killingAnExecutorLosesAndDoublesNothing() throws Exception {
    Path link = folder.resolve("stalled");
    String policies = " --plugin stall.jar --policy lirs,cap,opt,stall:link=" + link;
    String sweep = "recorded a.txt b.csv.xz --size 10%,100" + policies;
    Child driver = rig.submit(cluster, sweep + " --output killed --group 3");
    Rig.await("a stalled task", () -> Files.isSymbolicLink(link) || !driver.process().isAlive());
    assertThat(driver.process().isAlive()).as(driver.err()).isTrue();
    Rig.await("the other executor's tasks", () -> finishedTasks() == 8);
    assertThat(rig.copies()).as("only the stalled task's copy is left").hasSize(1);

    long pid = Long.parseLong(Files.readSymbolicLink(link).toString());
    workers.stream()
        .flatMap(worker -> worker.process().descendants())
        .filter(executor -> executor.pid() == pid)
        .findFirst()
        .orElseThrow()
        .destroyForcibly();

    assertThat(driver.endsWith(0).err()).contains("ExecutorLostFailure");
    assertThat(rig.read("killed/results.csv"))
        .isEqualTo(rig.replay(sweep).out())
        .hasLineCount(1 + 3 * 8);
    Rig.await("the killed task's copy to go", ClusterIT::noCopyIsLeft);
  }

  @Test
  void aTraceThatKeepsKillingExecutorsFailsAlone() throws Exception {
    Files.write(folder.resolve("fatal.txt"), List.of("1 2 3 4 5 6 7".split(" ")));
    String options = " --plugin stall.jar --policy stall:link=" + folder + " --size 100%";
    rig.submit(
            cluster + " --conf spark.task.maxFailures=2",
            "fatal.txt a.txt recorded --output fatal" + options)
        .endsWith(1);
    assertThat(rig.read("fatal/results.csv"))
        .isEqualTo(rig.replay("a.txt recorded" + options).out());
    assertThat(rig.read("fatal/errors.csv")).hasLineCount(2).contains("fatal.txt: Spark gave up");
    Rig.await("the failed task's copies to go", ClusterIT::noCopyIsLeft);
  }

  private static void awaitLine(Child child, String text) throws Exception {
    Rig.await(text, () -> child.err().contains(text) || !child.process().isAlive());
    assertThat(child.err()).contains(text);
  }

  private static long finishedTasks() throws Exception {
    try (Stream<Path> files = Files.list(folder.resolve("killed/_finished"))) {
      return files.count();
    }
  }

  private static boolean noCopyIsLeft() throws Exception {
    try {
      return rig.copies().isEmpty();
    } catch (UncheckedIOException beingRemoved) {
      return false;
    }
  }

  private static void packPlugin() throws Exception {
    String classFile = Stall.class.getName().replace('.', '/') + ".class";
    try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("stall.jar")))) {
      jar.putNextEntry(new JarEntry(classFile));
      Files.copy(Rig.testClasses().resolve(classFile), jar);
      jar.putNextEntry(new JarEntry("META-INF/services/" + PolicyProvider.class.getName()));
      jar.write(Stall.class.getName().getBytes(UTF_8));
    }
  }
}
