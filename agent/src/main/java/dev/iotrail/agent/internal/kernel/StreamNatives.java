package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** The natives behind {@code RandomAccessFile} and the file streams. */
public final class StreamNatives {
  public static final RandomAccess RANDOM =
      JdkAccess.bind(RandomAccess.class, RandomAccessFile.class);
  public static final Input INPUT = JdkAccess.bind(Input.class, FileInputStream.class);
  static final Output OUTPUT = JdkAccess.bind(Output.class, FileOutputStream.class);

  private StreamNatives() {}

  public interface RandomAccess {
    int read0(RandomAccessFile file) throws IOException;

    int readBytes0(RandomAccessFile file, byte @Nullable [] to, int start, int length)
        throws IOException;

    void write0(RandomAccessFile file, int value) throws IOException;

    void writeBytes0(RandomAccessFile file, byte @Nullable [] from, int start, int length)
        throws IOException;

    void seek0(RandomAccessFile file, long position) throws IOException;
  }

  public interface Input {
    int read0(FileInputStream in) throws IOException;

    int readBytes0(FileInputStream in, byte @Nullable [] to, int start, int length)
        throws IOException;

    long skip0(FileInputStream in, long count) throws IOException;
  }

  /** Linux ignores the flag: appending is a property of the descriptor. */
  interface Output {
    void write0(FileOutputStream out, int value, boolean append) throws IOException;

    void writeBytes0(
        FileOutputStream out, byte @Nullable [] from, int start, int length, boolean append)
        throws IOException;
  }
}
