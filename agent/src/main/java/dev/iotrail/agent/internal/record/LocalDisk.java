package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.kernel.MountTable;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import java.io.IOException;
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
      type = MountTable.read().typeOf(existing.toRealPath().toString());
    } catch (IOException unknown) {
      return;
    }
    if (NETWORK_TYPES.contains(type)) {
      throw new AgentFailure(
          Messages.NETWORK_OUTPUT, output + " is on " + type + "; use a local disk");
    }
  }
}
