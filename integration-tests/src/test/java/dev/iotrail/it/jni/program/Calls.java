package dev.iotrail.it.jni.program;

import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The functions of {@code calls.c}. */
public final class Calls {
  static {
    System.load(Path.of("libcalls.so").toAbsolutePath().toString());
  }

  private Calls() {}

  static native void onDescriptors();

  static native void onNames();

  static native void onStreams();

  static native void failures();

  static native int open(String name);

  static native void close(int fd);

  public static native void store(int fd, long offset, long value);

  static native void append(int fd, int count);

  static native void read(int fd, long offset, int count);

  static native void resize(int fd, long size);

  static native void punch(int fd);

  static native void advise(int fd, int advice);

  static native ByteBuffer map(int fd);

  static native boolean isHooked();

  static native void onOwnThreads(int fd);
}
