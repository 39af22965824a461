package dev.iotrail.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One trace and its files, as the driver listed them.
 *
 * @param name what the results call it
 */
record ListedTrace(String name, URI location, List<Member> members) implements Serializable {
  /** A recording is a folder of runs, each a folder of files. */
  private static final int DEEPEST = 2;

  /** A file, whose {@code place} is the trace's last name and any below it. */
  record Member(URI location, String place, long bytes, long modified) implements Serializable {}

  static ListedTrace list(String name, FileSystem system, FileStatus root) throws IOException {
    List<Member> members = new ArrayList<>();
    collect(system, root, root.getPath().getName(), 0, members);
    members.sort(Comparator.comparing(Member::place));
    return new ListedTrace(name, root.getPath().toUri(), members);
  }

  private static void collect(
      FileSystem system, FileStatus entry, String place, int depth, List<Member> members)
      throws IOException {
    if (!entry.isDirectory()) {
      URI location = entry.getPath().toUri();
      members.add(new Member(location, place, entry.getLen(), entry.getModificationTime()));
    } else if (depth < DEEPEST) {
      for (FileStatus child : system.listStatus(entry.getPath())) {
        collect(system, child, place + "/" + child.getPath().getName(), depth + 1, members);
      }
    }
  }

  long bytes() {
    return members.stream().mapToLong(Member::bytes).sum();
  }

  /** Copies the trace into a local folder, under its own last name, and returns the copy. */
  java.nio.file.Path copyTo(java.nio.file.Path folder, Configuration hadoop) throws IOException {
    Path root = new Path(location);
    FileSystem system = FileSystems.of(root, hadoop);
    for (Member member : members) {
      java.nio.file.Path target = folder.resolve("./" + member.place()).normalize();
      if (!target.startsWith(folder)) {
        throw new IOException(name + ": the file name " + member.place() + " leads outside it");
      }
      Files.createDirectories(target.getParent());
      try (InputStream in = system.open(new Path(member.location()))) {
        Files.copy(in, target);
      }
    }
    java.nio.file.Path copy = folder.resolve(root.getName());
    return members.isEmpty() ? Files.createDirectories(copy) : copy;
  }
}
