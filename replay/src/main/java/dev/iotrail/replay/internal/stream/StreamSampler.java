package dev.iotrail.replay.internal.stream;

import java.util.BitSet;

/** Copies the references and invalidations of a sample's blocks out of a stream. */
final class StreamSampler {
  private final BlockTable table;
  private final WordLog log;

  // What the copy has said so far.
  private int context;
  private int process;
  private boolean writing;

  StreamSampler(BlockTable table, WordLog log) {
    this.table = table;
    this.log = log;
  }

  /** Returns how many references were copied. */
  long copy(BlockStream whole, BlockSample sample) {
    BlockTable blocks = whole.blocks();
    // A bit for each block is small enough to stay in the processor's cache.
    BitSet chosen = new BitSet(blocks.size());
    for (int block = 0; block < blocks.size(); block++) {
      if (sample.includes(blocks.file(block), blocks.position(block))) {
        chosen.set(block);
      }
    }
    long references = 0;
    for (ReferenceCursor at = whole.cursor(); at.next(); ) {
      if (chosen.get(at.block())) {
        add(at, table.number(at.file(), sample.groupOf(at.position())));
        references += at.invalidation() ? 0 : 1;
      }
    }
    return references;
  }

  private void add(ReferenceCursor at, int block) {
    if (at.invalidation()) {
      log.add(WordLayout.INVALIDATE | block);
      return;
    }
    if (at.context() != context) {
      context = at.context();
      log.control(WordLayout.CONTEXT, context);
    }
    if (at.process() != process) {
      process = at.process();
      log.control(WordLayout.PROCESS, process);
    }
    if (at.write() != writing) {
      writing = at.write();
      log.control(WordLayout.WRITING, writing ? 1 : 0);
    }
    log.add(at.sameAsPrevious() ? block | WordLayout.SAME_AS_PREVIOUS : block);
  }
}
