package dev.iotrail.cli.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.input.strace.StraceSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** How strace is called. */
final class Strace {
  private final boolean translatesPids;

  private Strace(boolean translatesPids) {
    this.translatesPids = translatesPids;
  }

  List<String> command(Path log, List<String> traced) {
    List<String> words = new ArrayList<>();
    // With -D the command stays our child, so its status and our signals need no go-between.
    words.addAll(List.of("strace", "-D", "-f", "--seccomp-bpf", "-k", "-y", "-ttt", "-T", "-q"));
    // No file contents, arguments or environment. Paths are printed whole all the same.
    words.addAll(List.of("-s", "0", "-e", "signal=none", "-o", log.toString()));
    if (translatesPids) {
      words.add("--pidns-translation");
    }
    // A question mark excuses a call that this processor or this strace does not have.
    words.addAll(List.of("-e", "trace=?" + String.join(",?", StraceSource.NEEDED_CALLS), "--"));
    words.addAll(traced);
    return words;
  }

  /** Tries strace out, so that its failure is not taken for the command's. */
  static Strace check(String program) throws IOException, InterruptedException {
    if (!canRun(program)) {
      throw Failure.of(
          "cannot run '" + program + "': there is no such program, or it is not executable");
    }
    if (!canRun("strace")) {
      throw Failure.of(
          "record --native needs strace on the PATH; on Debian, run apt-get install strace");
    }
    // Before version 5.9, strace cannot name a clone's child in a PID namespace.
    String complaint = "";
    for (Strace strace : List.of(new Strace(true), new Strace(false))) {
      Process trial =
          new ProcessBuilder(strace.command(Path.of("/dev/null"), List.of("true")))
              .redirectErrorStream(true)
              .start();
      complaint = new String(trial.getInputStream().readAllBytes(), UTF_8);
      if (trial.waitFor() == 0) {
        return strace;
      }
    }
    throw Failure.of(
        "strace cannot record here: "
            + complaint.lines().findFirst().orElse("it gave no reason")
            + "; it needs version 5.3 or later with stack traces, and permission to use ptrace");
  }

  private static boolean canRun(String program) {
    String folders =
        program.contains("/") ? "" : Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(folders.split(":", -1))
        .map(folder -> Path.of(folder).resolve(program))
        .anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
  }
}
