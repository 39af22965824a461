package dev.iotrail.policies.internal.drive;

import dev.iotrail.policies.Reference;

/** The reference being made, for a caller that is one process and fills it in each time. */
public final class CurrentReference implements Reference {
  public int block;
  public int file;
  public long position;
  public int context;

  @Override
  public int block() {
    return block;
  }

  @Override
  public int file() {
    return file;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public int context() {
    return context;
  }

  @Override
  public int process() {
    return 0;
  }
}
