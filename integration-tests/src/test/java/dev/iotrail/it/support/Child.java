package dev.iotrail.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.workload.Workloads;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds and runs child processes. */
public final class Child {
  private static final int TIMEOUT_SECONDS = 240;

  private Child() {}

  /** Runs the packaged command line in {@code folder}. */
  public static Outcome iotrail(Path folder, Object... arguments) {
    return run(folder, iotrailCommand(arguments));
  }

  public static List<String> iotrailCommand(Object... arguments) {
    return command(
        Project.JAVA,
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Diotrail.agent=" + Project.AGENT_JAR,
        "-jar",
        Project.CLI_JAR,
        Arrays.asList(arguments));
  }

  public static String agent(String options) {
    return "-javaagent:" + Project.AGENT_JAR + "=" + options;
  }

  /** A class path of only the jars and folders that hold these classes, so no test library. */
  public static String classPath(Class<?>... types) {
    return Stream.of(types)
        .map(type -> Project.locationOf(type).toString())
        .distinct()
        .collect(Collectors.joining(File.pathSeparator));
  }

  public static List<String> java(List<String> flags, Class<?> main, Object... arguments) {
    return command(
        Project.JAVA, flags, "-cp", classPath(main), main.getName(), Arrays.asList(arguments));
  }

  /** Runs one of the workloads; see {@link Workloads} for the arguments. */
  public static List<String> workload(List<String> flags, Object... arguments) {
    return withLibraries(flags, Workloads.class, arguments);
  }

  /** Like {@link #java}, with the libraries of the product and the workloads on the class path. */
  public static List<String> withLibraries(List<String> flags, Class<?> main, Object... arguments) {
    String classPath = classPath(main) + File.pathSeparator + Project.runtimeJars();
    return command(Project.JAVA, flags, "-cp", classPath, main.getName(), List.of(arguments));
  }

  /** Joins words and lists of words. */
  public static List<String> command(Object... parts) {
    return Commands.words(parts);
  }

  public static Outcome run(Path folder, List<String> command) {
    return run(new ProcessBuilder(command).directory(folder.toFile()));
  }

  /** Runs a process to its end. Its input is empty unless it was redirected. */
  public static Outcome run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("child", ".out");
      Path err = Files.createTempFile("child", ".err");
      try {
        int status = await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()), err);
        return new Outcome(status, text(out), text(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static int await(ProcessBuilder builder, Path err)
      throws IOException, InterruptedException {
    Process process = builder.start();
    process.getOutputStream().close();
    if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("did not end: " + builder.command() + "\n" + text(err));
    }
    return process.exitValue();
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
