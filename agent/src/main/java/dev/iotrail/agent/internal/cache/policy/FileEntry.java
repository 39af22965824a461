package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.policies.internal.drive.FileState;
import org.jspecify.annotations.Nullable;

/** What {@link LivePolicy}, which guards it, knows of one file. */
public final class FileEntry extends FileState {
  static final int NONE = -1;

  NamedFile file;

  /** The file's place in the bounded table, while it has one. */
  int slot = NONE;

  boolean usedLately;

  /** What the policy calls the file, from its first reference on. */
  int number = NONE;

  /** No block that the policy knows lies here or beyond. */
  long endPosition;

  /** Whatever must live as long as the file's blocks do. */
  private volatile @Nullable Object keptAlive;

  FileEntry(NamedFile file) {
    this.file = file;
  }

  public void keepAlive(Object owner) {
    keptAlive = owner;
  }

  public @Nullable Object owner() {
    return keptAlive;
  }
}
