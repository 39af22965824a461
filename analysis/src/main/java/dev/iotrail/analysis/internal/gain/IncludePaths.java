package dev.iotrail.analysis.internal.gain;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/** The {@code include} paths that give a live cache the files which the prediction counted. */
public record IncludePaths(List<String> paths) {
  private static final double COVERED = 0.999;
  private static final int FEW = 3;
  private static final int MOST = 8;

  /** Covers nearly all of this weight. There are no paths if the files have no absolute ones. */
  public static IncludePaths of(Profile profile, ToLongFunction<FileProfile> weight) {
    return among(
        profile, profile.files().stream().filter(file -> !isMapped(file)).toList(), weight);
  }

  /** The same for these files, mapped or not. */
  static IncludePaths among(
      Profile profile, List<FileProfile> files, ToLongFunction<FileProfile> weight) {
    List<FileProfile> all = files.stream().filter(file -> weight.applyAsLong(file) > 0).toList();
    List<String> busy = new ArrayList<>();
    double left = COVERED * (double) all.stream().mapToLong(weight).sum();
    for (FileProfile file : Ranking.top(all, all.size(), weight)) {
      if (left > 0 && file.path().startsWith("/") && !profile.keyed()) {
        busy.add(file.path());
      }
      left -= (double) weight.applyAsLong(file);
    }
    // Files that share a folder get that, because the next run may give them other names.
    Map<String, Long> sharing = busy.stream().collect(groupingBy(IncludePaths::parent, counting()));
    List<String> wanted =
        busy.stream()
            .map(
                file ->
                    depth(file) > 1 && sharing.getOrDefault(parent(file), 0L) > 1
                        ? parent(file)
                        : file)
            .distinct()
            .toList();
    List<String> paths = outermost(wanted, Integer.MAX_VALUE);
    int depth = paths.stream().mapToInt(IncludePaths::depth).max().orElse(0);
    while (paths.size() > FEW && depth > 1) {
      paths = outermost(wanted, --depth);
    }
    return new IncludePaths(paths.stream().limit(MOST).toList());
  }

  /** Whether a live cache with these paths would hold the file's blocks. */
  public boolean covers(FileProfile file) {
    return !isMapped(file)
        && (paths.isEmpty()
            || paths.stream().anyMatch(path -> (file.path() + "/").startsWith(path + "/")));
  }

  private static boolean isMapped(FileProfile file) {
    return file.usage().mappedAccesses() > file.usage().reads()
        || file.usage().mappedBytesWritten() > 0;
  }

  /** The paths, cut to a depth, without those that lie in another. Never the root. */
  private static List<String> outermost(List<String> paths, int depth) {
    Set<String> folders = new LinkedHashSet<>();
    for (String path : paths) {
      String folder = path;
      for (int at = depth(folder); at > depth; at--) {
        folder = parent(folder);
      }
      folders.add(folder);
    }
    return folders.stream().filter(folder -> !hasAncestorIn(folders, folder)).toList();
  }

  private static boolean hasAncestorIn(Set<String> folders, String folder) {
    for (String above = parent(folder); !above.isEmpty(); above = parent(above)) {
      if (folders.contains(above)) {
        return true;
      }
    }
    return false;
  }

  private static String parent(String path) {
    return path.substring(0, path.lastIndexOf('/'));
  }

  private static int depth(String path) {
    return (int) path.chars().filter(c -> c == '/').count();
  }
}
