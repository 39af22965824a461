package dev.iotrail.agent.internal.cache.ledger;

import dev.iotrail.agent.internal.hook.NamedFile;
import org.jspecify.annotations.Nullable;

/** What the ledger, which guards it, knows of one file. */
public final class Account {
  static final int NONE = -1;

  NamedFile file;

  /** The file's place in the bounded table, while it has one. */
  int slot = NONE;

  boolean usedLately;

  /** What the policy calls the file, from its first reference on. */
  int number = NONE;

  long size;
  long previousPosition = NONE;
  boolean afterOpen = true;

  /** No block that the policy knows lies here or beyond. */
  long endPosition;

  /** Whatever must live as long as the file's blocks do. */
  @SuppressWarnings("unused")
  private volatile @Nullable Object keptAlive;

  Account(NamedFile file) {
    this.file = file;
  }

  public void keepAlive(Object owner) {
    keptAlive = owner;
  }
}
