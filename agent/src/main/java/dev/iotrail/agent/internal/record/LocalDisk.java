package dev.iotrail.agent.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Keeps traces off network file systems, where a write through a memory map can fail or hang. */
final class LocalDisk {
  private static final Set<String> NETWORK_TYPES =
      Set.of(
          "afs",
          "beegfs",
          "ceph",
          "cifs",
          "fuse.blobfuse2",
          "fuse.ceph-fuse",
          "fuse.gcsfuse",
          "fuse.glusterfs",
          "fuse.juicefs",
          "fuse.rclone",
          "fuse.s3fs",
          "fuse.sshfs",
          "gpfs",
          "lustre",
          "nfs",
          "nfs4",
          "smb3",
          "smbfs");

  private LocalDisk() {}

  static void require(Path output) throws AgentFailure {
    Path existing = output;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    String type;
    try {
      type = typeOf(existing.toRealPath(), mountTable());
    } catch (IOException unknown) {
      return;
    }
    if (NETWORK_TYPES.contains(type)) {
      throw new AgentFailure(
          Messages.NETWORK_OUTPUT, output + " is on " + type + "; use a local disk");
    }
  }

  private static String mountTable() throws IOException {
    try (InputStream in = new FileInputStream("/proc/self/mounts")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** The last mount that covers a path hides the others, such as the automounter's own. */
  static String typeOf(Path real, String mountTable) {
    String path = real + "/";
    String type = "";
    int longest = 0;
    for (String line : mountTable.split("\n", -1)) {
      String[] fields = line.split(" ", -1);
      if (fields.length > 2) {
        String point =
            fields[1].replace("\\040", " ").replace("\\011", "\t").replace("\\134", "\\");
        point = point.endsWith("/") ? point : point + "/";
        if (path.startsWith(point) && point.length() >= longest) {
          longest = point.length();
          type = fields[2];
        }
      }
    }
    return type;
  }
}
