package dev.iotrail.trace.internal.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written in terms of its array read. */
abstract class BulkStream extends InputStream {
  @Override
  public abstract int read(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }
}
