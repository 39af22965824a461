package dev.iotrail.cli.internal.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code /proc} says about a process. Nothing here disturbs it. */
record LinuxProcess(long pid, Path folder) {
  private static final long SIGQUIT_BIT = 1 << 2;
  private static final Pattern JAVA_VERSION = Pattern.compile("JAVA_VERSION=\"([^\"]+)\"");

  static LinuxProcess of(long pid) {
    return new LinuxProcess(pid, Path.of("/proc", Long.toString(pid)));
  }

  static LinuxProcess self() {
    return of(ProcessHandle.current().pid());
  }

  boolean isAlive() {
    String state = status("State").get(0);
    return !List.of("", "Z", "X").contains(state);
  }

  boolean isSuspended() {
    return status("State").get(0).equalsIgnoreCase("T");
  }

  /** Differs from {@link #pid} if that is the number of a thread. */
  String processId() {
    return status("Tgid").get(0);
  }

  String effectiveUserId() {
    List<String> ids = status("Uid");
    return ids.get(Math.min(1, ids.size() - 1));
  }

  String name() {
    return text(folder.resolve("comm")).strip();
  }

  boolean catchesQuit() {
    String mask = status("SigCgt").get(0);
    return !mask.isEmpty()
        && (Character.digit(mask.charAt(mask.length() - 1), 16) & SIGQUIT_BIT) != 0;
  }

  boolean hasThread(String name) {
    File[] tasks = folder.resolve("task").toFile().listFiles();
    return tasks != null
        && Stream.of(tasks).anyMatch(task -> text(task.toPath().resolve("comm")).startsWith(name));
  }

  /** Whether the JVM already listens for tools, so that attaching needs no signal. */
  boolean hasAttachSocket() {
    return Files.exists(seen(Path.of("/tmp/.java_pid" + ownPid())));
  }

  /** The number by which the process knows itself, which differs in a container. */
  long ownPid() {
    List<String> ids = status("NSpid");
    String own = ids.get(ids.size() - 1);
    return own.isEmpty() ? pid : Long.parseLong(own);
  }

  boolean isInspectable() {
    return !text(folder.resolve("maps")).isEmpty();
  }

  /** The path of a mapped library whose name starts so. */
  Optional<String> library(String name) {
    return text(folder.resolve("maps"))
        .lines()
        .filter(line -> line.startsWith(name, line.lastIndexOf('/') + 1) && line.contains("/"))
        .map(line -> line.substring(line.indexOf('/')))
        .findFirst();
  }

  /** The version in the JDK's {@code release} file, which lies some folders above the JVM. */
  Optional<String> javaVersion() {
    String place = library("libjvm.so").orElse("");
    for (int up = 0; up < 5 && place.contains("/"); up++) {
      place = place.substring(0, place.lastIndexOf('/'));
      Matcher version = JAVA_VERSION.matcher(text(new File(folder + "/root" + place, "release")));
      if (version.find()) {
        return Optional.of(version.group(1));
      }
    }
    return Optional.empty();
  }

  List<String> arguments() {
    return List.of(text(folder.resolve("cmdline")).split("\0"));
  }

  String environment(String name) {
    return Stream.of(text(folder.resolve("environ")).split("\0"))
        .filter(entry -> entry.startsWith(name + "="))
        .map(entry -> entry.substring(name.length() + 1))
        .findFirst()
        .orElse("");
  }

  /** The text of a file that the process named, or nothing. */
  String textOf(String path) {
    File file = new File(folder + (path.startsWith("/") ? "/root" : "/cwd/") + path);
    return file.isFile() ? text(file) : "";
  }

  /** How we reach what the process calls by this absolute path; it may be in a container. */
  Path seen(Path path) {
    return Path.of(folder + "/root" + path);
  }

  boolean sees(Path path) {
    try {
      return Files.isSameFile(path, seen(path));
    } catch (IOException absent) {
      return false;
    }
  }

  /** The words of one line of the status file; one empty word if there is no such line. */
  private List<String> status(String field) {
    String value =
        text(folder.resolve("status"))
            .lines()
            .filter(line -> line.startsWith(field + ":"))
            .map(line -> line.substring(field.length() + 1).strip())
            .findFirst()
            .orElse("");
    return List.of(value.split("\\s+"));
  }

  private static String text(Path file) {
    return text(file.toFile());
  }

  private static String text(File file) {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException goneOrForbidden) {
      return "";
    }
  }
}
