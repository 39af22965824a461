package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.policies.Reference;

/** The reference being made. One JVM is one process. */
final class CurrentReference implements Reference {
  int block;
  int file;
  long position;
  int context;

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
