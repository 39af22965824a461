package dev.iotrail.cli.internal.launch;

import dev.iotrail.policies.internal.syntax.PathPattern;
import dev.iotrail.replay.internal.error.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose files. */
public final class FileFlags {
  @Option(
      names = "--include",
      paramLabel = "PATH",
      description = "Only this file, folder or glob. Repeat it for more.")
  private List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PATH",
      description = "Not this file, folder or glob. Repeat it for more.")
  private List<String> excludes = new ArrayList<>();

  public List<String> includes() {
    return includes.stream().map(FileFlags::absolute).toList();
  }

  public List<String> excludes() {
    return excludes.stream().map(FileFlags::absolute).toList();
  }

  /** Refuses a bad glob here, where it is wrong usage and not a JVM that fails. */
  public void addTo(AgentFlag agent) {
    patterns("--include", includes());
    patterns("--exclude", excludes());
    includes().forEach(path -> agent.with("include", path));
    excludes().forEach(path -> agent.with("exclude", path));
  }

  public static List<PathPattern> patterns(String option, List<String> paths) {
    try {
      return paths.stream().map(path -> PathPattern.parse(option, path)).toList();
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  private static String absolute(String path) {
    if (path.isEmpty()) {
      throw Failure.usage("--include and --exclude need a path, but one is empty");
    }
    return PathPattern.matchesInAnyFolder(path) ? path : Path.of(path).toAbsolutePath().toString();
  }
}
