package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.kernel.NativeCall;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;

/** Stands in for the natives of the dispatcher, which is behind both kinds of file channel. */
final class ChannelCalls {
  private ChannelCalls() {}

  static int read(OpenFile file, FileDescriptor fd, long address, int length) {
    return (int)
        ReadWriteInterceptor.inSequence(file, fd, NativeCall.READ, fd, null, address, length);
  }

  static int readAt(OpenFile file, FileDescriptor fd, long address, int length, long position) {
    return ReadWriteInterceptor.at(file, fd, NativeCall.READ_AT, address, length, position);
  }

  static long scatter(OpenFile file, FileDescriptor fd, long vector, int buffers) {
    return ReadWriteInterceptor.inSequence(file, fd, NativeCall.SCATTER, fd, null, vector, buffers);
  }

  static int write(OpenFile file, FileDescriptor fd, long address, int length) {
    return (int)
        ReadWriteInterceptor.inSequence(file, fd, NativeCall.WRITE, fd, null, address, length);
  }

  static int writeAt(OpenFile file, FileDescriptor fd, long address, int length, long position) {
    return ReadWriteInterceptor.at(file, fd, NativeCall.WRITE_AT, address, length, position);
  }

  static long gather(OpenFile file, FileDescriptor fd, long vector, int buffers) {
    return ReadWriteInterceptor.inSequence(file, fd, NativeCall.GATHER, fd, null, vector, buffers);
  }

  /** A negative {@code position} asks for the present one. */
  static long seek(OpenFile file, FileDescriptor fd, long position) {
    try {
      synchronized (file) {
        if (position < 0 ? file.kernelLags : file.seekLazily(position)) {
          return file.position;
        }
        long result = SystemCalls.seek(fd, position);
        if (result >= 0) {
          file.position = result;
          file.kernelLags = false;
        }
        return result;
      }
    } catch (Throwable e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    }
  }
}
