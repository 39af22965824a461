package dev.iotrail.agent.internal.boot;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** The agent's jar. It is read without a channel, which an interrupt would close. */
final class JarOnDisk implements Bytes {
  private final File path;
  private final long length;
  private final long modified;
  private @Nullable RandomAccessFile file;

  JarOnDisk(File path) {
    this.path = path;
    this.length = path.length();
    this.modified = path.lastModified();
  }

  long length() {
    return length;
  }

  boolean isUnchanged() {
    return path.length() == length && path.lastModified() == modified;
  }

  @Override
  public synchronized byte[] read(long offset, int count) throws IOException {
    if (file == null) {
      if (!isUnchanged()) {
        throw new IOException(path + " has changed");
      }
      file = new RandomAccessFile(path, "r");
    }
    byte[] bytes = new byte[count];
    file.seek(offset);
    file.readFully(bytes);
    return bytes;
  }

  /** Gives the descriptor back until the next read. */
  synchronized void close() throws IOException {
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
