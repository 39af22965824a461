package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.FileIdentity;

/** One file, shared by all its descriptors and names. {@link FileIdentities} guards the fields. */
public final class KnownFile {
  public final FileIdentity identity;

  /** How many watched descriptors have it open. */
  int descriptors;

  /** A call to remove its last name has begun, and may have failed. */
  boolean doomed;

  /** Its last name is gone, so the inode's number is free once every descriptor is closed. */
  boolean deleted;

  KnownFile(FileIdentity identity) {
    this.identity = identity;
  }
}
