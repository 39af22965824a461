package dev.iotrail.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A folder, and the processes that a test starts in it. Closing ends those still running. */
final class Rig implements AutoCloseable {
  private static final Path ROOT = Path.of(System.getProperty("iotrail.root"));
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin/java").toString();
  private static final long PATIENCE_SECONDS = 400;

  record Child(Process process, Path outFile, Path errFile) {
    String out() throws IOException {
      return Files.readString(outFile);
    }

    String err() throws IOException {
      return Files.readString(errFile);
    }

    Child endsWith(int status) throws Exception {
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("%s", err()).isTrue();
      assertThat(process.exitValue()).as("%s", err()).isEqualTo(status);
      return this;
    }
  }

  private final Path folder;
  private final List<Process> started = new ArrayList<>();

  Rig(Path folder) {
    this.folder = folder;
  }

  /** The words of {@code arguments} are split at spaces. */
  Child spark(String arguments) throws IOException {
    return start(arguments, ROOT.resolve("replay-spark/local-spark").toString());
  }

  Child submit(String sparkOptions, String arguments) throws IOException {
    Path jar = folder.resolve("iotrail-spark.jar");
    if (!Files.exists(jar)) {
      Files.copy(ROOT.resolve("replay-spark/target/iotrail-spark.jar"), jar);
    }
    String options = sparkOptions + " --driver-java-options " + QUICK_JVM;
    return spark("submit " + options + " iotrail-spark.jar " + arguments);
  }

  Child replay(String arguments) throws Exception {
    String jar = ROOT.resolve("cli/target/iotrail-cli.jar").toString();
    return start("replay --format csv " + arguments, JAVA, QUICK_JVM, "-jar", jar).endsWith(0);
  }

  /** Records {@link FileWork} into a folder of this name. */
  void record(String name) throws Exception {
    String agent = "-javaagent:" + ROOT.resolve("agent/target/iotrail-agent.jar");
    String options = "=output=" + name + ",include=" + folder.resolve("data.bin");
    start(FileWork.class.getName(), JAVA, agent + options, "-cp", testClasses().toString())
        .endsWith(0);
  }

  static Path testClasses() throws URISyntaxException {
    return Path.of(Rig.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  /** The tasks' copies of traces that are on the local disk. */
  List<Path> copies() throws IOException {
    try (Stream<Path> paths = Files.walk(folder.resolve("local"))) {
      return paths.filter(path -> path.getFileName().toString().matches("iotrail-\\d+")).toList();
    }
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as("time to wait for " + what).isPositive();
      Thread.sleep(100);
    }
  }

  private Child start(String arguments, String... program) throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(arguments.split(" ")));
    Path out = folder.resolve(started.size() + ".out");
    Path err = folder.resolve(started.size() + ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Path local = Files.createDirectories(folder.resolve("local"));
    builder.environment().put("SPARK_LOCAL_DIRS", local.toString());
    builder.environment().put("SPARK_DAEMON_JAVA_OPTS", QUICK_JVM);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    started.add(process);
    return new Child(process, out, err);
  }

  @Override
  public void close() {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
