package dev.iotrail.agent.internal.hook;

/** One file, shared by all its descriptors and names. {@link Inodes} guards the fields. */
final class Inode {
  final FileIdentity identity;

  /** How many watched descriptors have it open. */
  int descriptors;

  /** A call to remove its last name has begun, and may have failed. */
  boolean doomed;

  /** Its last name is gone, so the inode's number is free once every descriptor is closed. */
  boolean deleted;

  Inode(FileIdentity identity) {
    this.identity = identity;
  }
}
