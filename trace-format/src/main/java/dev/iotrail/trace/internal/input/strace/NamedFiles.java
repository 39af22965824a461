package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceFile;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files that the log has named, followed through links, renames and deletions. */
final class NamedFiles {
  /** One file, whatever its paths. */
  static final class Node {
    boolean regular = true;
    boolean shared;
    long size;

    /** When the size was read from the machine; 0 if it was not. */
    long lookedEpochNanos;

    private int id = -1;
  }

  private static final Pattern SPECIAL =
      Pattern.compile("/(?:proc|sys|dev(?!/shm/))(?:/|$)|/memfd:");

  private final TracedMachine surroundings;
  private final TreeMap<String, Node> byPath = new TreeMap<>();
  private final Map<Object, Node> byKey = new HashMap<>();
  private int numbered;

  NamedFiles(TracedMachine surroundings) {
    this.surroundings = surroundings;
  }

  boolean knows(String path) {
    return byPath.containsKey(path);
  }

  /** Whether this may be the file that {@code -y} shows under this path, or with no path. */
  boolean matches(@Nullable OpenFile file, @Nullable String path) {
    return file != null
        && (path == null || file.path.equals(path) || file.node.equals(byPath.get(path)));
  }

  /** The file of a descriptor, if the table has one that {@link #matches} the path. */
  @Nullable OpenFile find(DescriptorTable table, long descriptor, @Nullable String path) {
    OpenFile file = table.open.get(descriptor);
    if (path == null || matches(file, path)) {
      return file;
    }
    OpenFile other = table.changing.get(descriptor);
    return matches(other, path) ? other : null;
  }

  Node at(String path) {
    Node node = byPath.get(path);
    if (node == null) {
      node = discover(path);
      byPath.put(path, node);
    }
    return node;
  }

  private Node discover(String path) {
    Node node = new Node();
    node.regular = !SPECIAL.matcher(path).lookingAt();
    TracedMachine.Status status = node.regular ? surroundings.status(path) : null;
    if (status == null) {
      return node;
    }
    node.regular = status.regular();
    node.size = status.size();
    node.lookedEpochNanos = status.epochNanos();
    Object key = status.sharedKey();
    node.shared = key != null;
    return key == null ? node : byKey.computeIfAbsent(key, unused -> node);
  }

  void link(Node node, String path) {
    byPath.put(path, node);
  }

  /** Takes a path away, and returns the file that had it, if the log has named it before. */
  @Nullable Node unlink(String path) {
    return byPath.remove(path);
  }

  /** Whether a file that has lost a path is known to have another. */
  boolean isLinked(Node node) {
    return node.shared && byPath.containsValue(node);
  }

  /** Moves what lies beneath a renamed path, and says whether anything did. */
  boolean moveBeneath(String from, String to) {
    Map<String, Node> beneath = byPath.subMap(from + "/", from + (char) ('/' + 1));
    Map<String, Node> moved = new HashMap<>(beneath);
    beneath.clear();
    moved.forEach((path, node) -> byPath.put(to + path.substring(from.length()), node));
    return !moved.isEmpty();
  }

  /** Returns the file as events name it, or null if it is not to be recorded. */
  @Nullable TraceFile named(Node node, String path) {
    if (!node.regular || !surroundings.wants(path)) {
      return null;
    }
    if (node.id < 0) {
      node.id = numbered++;
    }
    return new TraceFile(node.id, path);
  }
}
