package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.policies.internal.syntax.PathPattern;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses files by path. A file has two that count: the real one, and the one by which it was
 * reached, which may go through symbolic links. Either can include it, and either can exclude it.
 */
public final class PathFilter {
  private static final List<String> ARCHIVES = List.of(".jar", ".zip", ".war");

  private final List<PathPattern> includes = new ArrayList<>();
  private final List<PathPattern> excludes = new ArrayList<>();

  private final List<PathPattern> own = new ArrayList<>();
  private final List<PathPattern> jdk = new ArrayList<>();

  /** Not patterns, since a class path can have hundreds of entries. */
  private final Set<String> archives = new HashSet<>();

  private PathFilter() {}

  /**
   * Without includes, it accepts all but the JDK's files and the class path's archives.
   *
   * @throws IllegalArgumentException if a pattern is malformed
   */
  public static PathFilter of(List<String> includes, List<String> excludes, List<Path> ownPaths) {
    PathFilter filter = new PathFilter();
    for (String include : includes) {
      filter.includes.add(PathPattern.parse("include", include));
    }
    for (String exclude : excludes) {
      filter.excludes.add(PathPattern.parse("exclude", exclude));
    }
    for (Path own : ownPaths) {
      filter.own.add(PathPattern.literal(own.toString()));
    }
    if (includes.isEmpty()) {
      filter.jdk.add(PathPattern.literal(System.getProperty("java.home")));
      filter.excludeArchives(System.getProperty("java.class.path", ""));
      filter.excludeArchives(System.getProperty("jdk.module.path", ""));
    }
    return filter;
  }

  public static PathFilter only(Path folder) {
    PathFilter filter = new PathFilter();
    filter.includes.add(PathPattern.literal(folder.toString()));
    return filter;
  }

  /** Takes absolute, normalized paths. */
  public boolean accepts(String real, String reachedBy) {
    return refusal(real, reachedBy) == null;
  }

  /** Why it does not accept them, or null. */
  @Nullable Reason refusal(String real, String reachedBy) {
    if (isKernels(real)) {
      return Reason.NOT_A_FILE;
    }
    if ((!includes.isEmpty() && !matches(includes, real, reachedBy))
        || matches(excludes, real, reachedBy)) {
      return Reason.EXCLUDED;
    }
    if (matches(own, real, reachedBy)) {
      return Reason.NOT_A_FILE;
    }
    return archives.contains(real) || archives.contains(reachedBy) || matches(jdk, real, reachedBy)
        ? Reason.CLASS_LOADING
        : null;
  }

  /** Whether it refuses whatever this path leads to. */
  boolean refusesByName(String reachedBy) {
    return matches(excludes, reachedBy, reachedBy);
  }

  private static boolean isKernels(String path) {
    return PathPattern.isAtOrBeneath(path, "/proc") || PathPattern.isAtOrBeneath(path, "/sys");
  }

  /** A user who names files gets them, whoever reads them. */
  public boolean acceptsClassLoading() {
    return !includes.isEmpty();
  }

  private void excludeArchives(String searchPath) {
    for (String entry : searchPath.split(File.pathSeparator, -1)) {
      for (String suffix : ARCHIVES) {
        if (entry.endsWith(suffix)) {
          archives.add(FileName.of(entry).text());
        }
      }
    }
  }

  private static boolean matches(List<PathPattern> patterns, String real, String reachedBy) {
    boolean same = real.equals(reachedBy);
    for (PathPattern pattern : patterns) {
      if (pattern.matches(real) || (!same && pattern.matches(reachedBy))) {
        return true;
      }
    }
    return false;
  }
}
