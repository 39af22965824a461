package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.policies.internal.syntax.PathPattern;
import dev.iotrail.trace.internal.input.strace.TracedMachine;
import java.io.IOException;
import java.lang.annotation.Inherited;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the reader of a live strace log what the log leaves out. */
final class LocalMachine implements TracedMachine {
  private static final Pattern DESCRIPTOR = Pattern.compile("pos:\\s+(\\d+)\\s+flags:\\s+([0-7]+)");
  private static final int O_APPEND = 02000;

  private final List<PathPattern> includes;
  private final List<PathPattern> excludes;

  LocalMachine(List<String> includes, List<String> excludes) {
    this.includes = FileFlags.patterns("--include", includes);
    this.excludes = FileFlags.patterns("--exclude", excludes);
  }

  @Override
  public boolean wants(String path) {
    return (includes.isEmpty() || includes.stream().anyMatch(pattern -> pattern.matches(path)))
        && excludes.stream().noneMatch(pattern -> pattern.matches(path));
  }

  @Override
  public @Nullable Status status(String path) {
    try {
      Map<String, Object> found =
          Files.readAttributes(Path.of(path), "unix:isRegularFile,size,nlink,fileKey");
      Object sharedKey =
          Integer.valueOf(1).equals(found.get("nlink")) ? null : found.get("fileKey");
      return new Status(
          Boolean.TRUE.equals(found.get("isRegularFile")),
          found.get("size") instanceof Long size ? size : 0,
          now(),
          sharedKey);
    } catch (IOException | InvalidPathException gone) {
      return null;
    }
  }

  @Override
  public String withRealFolder(String path) {
    int name = path.lastIndexOf('/');
    try {
      return name <= 0
          ? path
          : Path.of(path.substring(0, name))
              .toRealPath()
              .resolve(path.substring(name + 1))
              .toString();
    } catch (IOException | InvalidPathException gone) {
      return path;
    }
  }

  @Override
  public String folder() {
    return Path.of("").toAbsolutePath().toString();
  }

  /** A child of the JVM inherits the three standard streams, and no others. */
  @Override
  public List<Inherited> inherited() {
    return IntStream.range(0, 3).boxed().flatMap(number -> inherited(number).stream()).toList();
  }

  static long now() {
    return ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now());
  }

  private static Optional<Inherited> inherited(int number) {
    try {
      String path = Files.readSymbolicLink(Path.of("/proc/self/fd/" + number)).toString();
      Matcher state = DESCRIPTOR.matcher(Files.readString(Path.of("/proc/self/fdinfo/" + number)));
      if (!path.startsWith("/") || !state.find()) {
        return Optional.empty();
      }
      boolean append = (Long.parseLong(state.group(2), 8) & O_APPEND) != 0;
      return Optional.of(new Inherited(number, path, Long.parseLong(state.group(1)), append));
    } catch (IOException closed) {
      return Optional.empty();
    }
  }
}
