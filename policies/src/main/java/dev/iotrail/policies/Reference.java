package dev.iotrail.policies;

/**
 * One reference to one block. The object is reused, so it is valid only during the call.
 *
 * <p>Files, contexts and processes are numbered from 0 in the order of their first reference. Those
 * numbers are never reused and have no bound.
 */
public interface Reference {
  /**
   * A small number for the block, fit to index an array that grows on demand. Once the policy has
   * forgotten a number, it may come back as another block, so no decision may depend on its value.
   */
  int block();

  int file();

  /** The block's place in its file, counted in blocks. In a trace of keys, any 64-bit key. */
  long position();

  /** The call stack that made the reference; always 0 in a trace without contexts. */
  int context();

  /** The application that made the reference. */
  int process();
}
