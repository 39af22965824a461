package dev.iotrail.trace.internal;

import java.io.IOException;

/** A trace that is nothing but reads of single keys of one file, which can be read in bulk. */
public interface KeySource extends EventSource {
  /** Fills {@code keys} from its start and returns how many it holds; 0 at the end. */
  int nextKeys(long[] keys) throws IOException;
}
