package dev.iotrail.it.hook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The bytes that the kernel moved, as {@code strace} logs them. */
final class Strace {
  private static final Pattern CALL =
      Pattern.compile("p?(read|write)(?:v|64)?\\(\\d+<(.*?)>.*\\)\\s+= (\\d+)");

  private Strace() {}

  /** The start of a command that writes one log for each thread into {@code logs}. */
  static List<String> command(Path strace, Path logs) {
    return List.of(
        strace.toString(),
        "-ff",
        "--seccomp-bpf",
        "-qq",
        "-y",
        "-s0",
        "-e",
        "trace=read,pread64,readv,write,pwrite64,writev",
        "-o",
        logs.resolve("log").toString());
  }

  /** Sums by "read PATH" and "write PATH", for the files beneath {@code folder}. */
  static Map<String, Long> bytes(Path logs, Path folder) throws IOException {
    Map<String, Long> sums = new TreeMap<>();
    try (Stream<Path> files = Files.list(logs)) {
      for (Path log : files.toList()) {
        for (String line : Files.readAllLines(log)) {
          Matcher call = CALL.matcher(line);
          if (call.matches() && call.group(2).startsWith(folder + "/")) {
            sums.merge(call.group(1) + " " + call.group(2), Long.valueOf(call.group(3)), Long::sum);
          }
        }
      }
    }
    return sums;
  }
}
