package dev.iotrail.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/** Turns the user's paths, globs and lists into traces, each once and in the order given. */
final class TraceFinder {
  private static final int LONGEST_LIST_MIB = 64;

  private final Configuration hadoop;
  private final Map<Path, ListedTrace> traces = new LinkedHashMap<>();
  private final Map<String, String> errors = new LinkedHashMap<>();

  TraceFinder(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  void add(String text) {
    try {
      Path path = FileSystems.path(text);
      FileSystem system = FileSystems.of(path, hadoop);
      if (system.exists(path)) {
        add(text, system, system.getFileStatus(path));
        return;
      }
      List<FileStatus> matches = expand(system, system.makeQualified(path));
      if (matches.isEmpty()) {
        errors.put(text, text + ": no such file or folder");
      }
      for (FileStatus match : matches) {
        add(nameLike(path, match.getPath(), system), system, match);
      }
    } catch (IOException | RuntimeException e) {
      errors.put(text, text + ": " + e.getMessage());
    }
  }

  private void add(String name, FileSystem system, FileStatus root) {
    try {
      if (!traces.containsKey(root.getPath())) {
        traces.put(root.getPath(), ListedTrace.list(name, system, root));
      }
    } catch (IOException e) {
      errors.put(name, name + ": " + e.getMessage());
    }
  }

  /** Hadoop's own expansion fails in a folder where any name has a colon, as times do. */
  private static List<FileStatus> expand(FileSystem system, Path glob) throws IOException {
    if (system.exists(glob)) {
      return List.of(system.getFileStatus(glob));
    }
    List<FileStatus> matches = new ArrayList<>();
    if (glob.isRoot()) {
      return matches;
    }
    GlobFilter filter = new GlobFilter(glob.getName());
    for (FileStatus folder : expand(system, glob.getParent())) {
      if (folder.isDirectory()) {
        matches.addAll(List.of(system.listStatus(folder.getPath(), filter)));
      }
    }
    matches.removeIf(match -> isHidden(match.getPath()) && !isHidden(glob));
    matches.sort(Comparator.comparing(match -> match.getPath().toString()));
    return matches;
  }

  private static boolean isHidden(Path path) {
    return path.getName().startsWith(".");
  }

  /** Names a match as a shell would: with a scheme, absolute or relative, as its pattern is. */
  private static String nameLike(Path pattern, Path match, FileSystem system) {
    if (pattern.toUri().getScheme() != null) {
      return match.toString();
    }
    String absolute = match.toUri().getPath();
    String here = system.getWorkingDirectory().toUri().getPath();
    return pattern.isAbsolute()
        ? absolute
        : java.nio.file.Path.of(here).relativize(java.nio.file.Path.of(absolute)).toString();
  }

  /** Reads one trace or glob a line, skipping blank lines and those that begin with {@code #}. */
  void addListedIn(String list) throws IOException {
    Path path = FileSystems.path(list);
    byte[] bytes;
    try (InputStream in = FileSystems.of(path, hadoop).open(path)) {
      bytes = in.readNBytes(LONGEST_LIST_MIB << 20);
      if (in.read() >= 0) {
        throw Failure.of(list + ": the list is over the limit of " + LONGEST_LIST_MIB + " MiB");
      }
    }
    // Neither byte of a UTF-16 byte-order mark, FE and FF, occurs in UTF-8.
    boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
    new String(bytes, wide ? UTF_16 : UTF_8)
        .replace("\uFEFF", "")
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .forEach(this::add);
    if (traces.isEmpty() && errors.isEmpty()) {
      throw Failure.of(list + ": the list names no trace");
    }
  }

  /** A mix with a member missing would be another experiment, so there is then none. */
  List<TraceGroup> inputs(boolean mix) {
    if (mix) {
      return errors.isEmpty() ? List.of(new TraceGroup(List.copyOf(traces.values()))) : List.of();
    }
    return traces.values().stream().map(trace -> new TraceGroup(List.of(trace))).toList();
  }

  /** A message for each name that led to no trace. */
  Map<String, String> errors() {
    return errors;
  }
}
