package dev.iotrail.policies.contract;

/** One thing that a cache does to its policy. */
record Step(Kind kind, Block block, int context, int process) {
  enum Kind {
    REFER,
    PREFETCH,
    INVALIDATE
  }

  record Block(int file, long position) {}

  static Step refer(int file, long position, int context) {
    return new Step(Kind.REFER, new Block(file, position), context, 0);
  }

  @Override
  public String toString() {
    return kind + " " + block.file + ":" + block.position + " by " + process + ":" + context;
  }
}
