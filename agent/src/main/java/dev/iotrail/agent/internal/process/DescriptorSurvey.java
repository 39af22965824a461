package dev.iotrail.agent.internal.process;

import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.Stat;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Looks among the process's descriptors for what would explain I/O that no hook saw. */
final class DescriptorSurvey {
  private static final int FIRST_AFTER_STANDARD_STREAMS = 3;
  private static final int MOST_FILES = 256;

  /** The hooks learn of a descriptor only a moment after it is opened. */
  private static final long HOOKS_LEARN_NANOS = 5_000_000;

  /** A JVM may keep one socket for closing channels, and one for attaching. */
  private static final int JVMS_OWN_STREAMS = 2;

  private final WatchedFiles files;
  private final Set<String> nativeFiles = new HashSet<>();
  private final int idleStreams;
  private boolean hasStreams;

  /** At start-up, whatever is open is the JVM's own. */
  DescriptorSurvey(WatchedFiles files, boolean attached) {
    this.files = files;
    int streams = 0;
    for (int number : numbers()) {
      FileName name = FileName.ofDescriptor(number);
      if (name == null) {
        streams += isStream(number) ? 1 : 0;
      } else if (!attached) {
        nativeFiles.add(name.text());
      }
    }
    idleStreams = attached ? JVMS_OWN_STREAMS : streams;
  }

  boolean hasStreams() {
    return hasStreams;
  }

  /**
   * Returns the included files that are newly found open, though no hook knows their descriptor.
   *
   * @param forFiles false if native code is hooked, so that such a file is merely idle
   */
  List<String> look(boolean forFiles) {
    Map<Integer, String> unknown = new HashMap<>();
    int streams = 0;
    for (int number : numbers()) {
      boolean wanted =
          forFiles && !files.descriptors.knows(number) && nativeFiles.size() < MOST_FILES;
      String path = wanted ? files.unknownPathOf(number) : null;
      if (path != null && !nativeFiles.contains(path)) {
        unknown.put(number, path);
      }
      streams += path == null && !hasStreams && isStream(number) ? 1 : 0;
    }
    hasStreams |= streams > idleStreams;
    List<String> found = new ArrayList<>();
    if (!unknown.isEmpty()) {
      LockSupport.parkNanos(HOOKS_LEARN_NANOS);
    }
    for (Map.Entry<Integer, String> file : unknown.entrySet()) {
      if (file.getValue().equals(files.unknownPathOf(file.getKey()))
          && nativeFiles.add(file.getValue())) {
        found.add(file.getValue());
      }
    }
    return found;
  }

  private static boolean isStream(int number) {
    FileStatus status = Stat.ofDescriptor(number);
    return status != null && status.isPipeOrSocket();
  }

  private static List<Integer> numbers() {
    List<Integer> numbers = new ArrayList<>();
    String[] names = new File("/proc/self/fd").list();
    for (String name : names == null ? new String[0] : names) {
      if (Integer.parseInt(name) >= FIRST_AFTER_STANDARD_STREAMS) {
        numbers.add(Integer.valueOf(name));
      }
    }
    return numbers;
  }
}
