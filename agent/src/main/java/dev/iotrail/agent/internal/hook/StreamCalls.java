package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.HitSource;
import dev.iotrail.agent.internal.kernel.NativeCall;
import dev.iotrail.agent.internal.kernel.StreamNatives;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;

/** Stands in for the natives of {@code RandomAccessFile} and the file streams. */
final class StreamCalls {
  private StreamCalls() {}

  static int randomRead(OpenFile file, FileDescriptor fd, RandomAccessFile stream) {
    int value = HitCalls.readByte(file);
    return value != HitSource.MISS
        ? value
        : (int)
            ReadWriteInterceptor.inSequence(
                file, fd, NativeCall.RANDOM_READ_BYTE, stream, null, 0, 1);
  }

  static int randomReadBytes(
      OpenFile file, FileDescriptor fd, RandomAccessFile stream, byte[] to, int start, int length) {
    int count = HitCalls.readBytes(file, to, start, length);
    return count != HitSource.MISS
        ? count
        : (int)
            ReadWriteInterceptor.inSequence(
                file, fd, NativeCall.RANDOM_READ, stream, to, start, length);
  }

  static void randomWrite(OpenFile file, FileDescriptor fd, RandomAccessFile stream, int value) {
    ReadWriteInterceptor.inSequence(file, fd, NativeCall.RANDOM_WRITE_BYTE, stream, null, value, 1);
  }

  static void randomWriteBytes(
      OpenFile file,
      FileDescriptor fd,
      RandomAccessFile stream,
      byte[] from,
      int start,
      int length) {
    ReadWriteInterceptor.inSequence(file, fd, NativeCall.RANDOM_WRITE, stream, from, start, length);
  }

  static int inputRead(OpenFile file, FileDescriptor fd, FileInputStream stream) {
    int value = HitCalls.readByte(file);
    return value != HitSource.MISS
        ? value
        : (int)
            ReadWriteInterceptor.inSequence(
                file, fd, NativeCall.INPUT_READ_BYTE, stream, null, 0, 1);
  }

  static int inputReadBytes(
      OpenFile file, FileDescriptor fd, FileInputStream stream, byte[] to, int start, int length) {
    int count = HitCalls.readBytes(file, to, start, length);
    return count != HitSource.MISS
        ? count
        : (int)
            ReadWriteInterceptor.inSequence(
                file, fd, NativeCall.INPUT_READ, stream, to, start, length);
  }

  static void outputWrite(OpenFile file, FileDescriptor fd, FileOutputStream stream, int value) {
    ReadWriteInterceptor.inSequence(file, fd, NativeCall.OUTPUT_WRITE_BYTE, stream, null, value, 1);
  }

  static void outputWriteBytes(
      OpenFile file,
      FileDescriptor fd,
      FileOutputStream stream,
      byte[] from,
      int start,
      int length) {
    ReadWriteInterceptor.inSequence(file, fd, NativeCall.OUTPUT_WRITE, stream, from, start, length);
  }

  static void seek(OpenFile file, FileDescriptor fd, RandomAccessFile stream, long position) {
    try {
      synchronized (file) {
        if (!file.seekLazily(position)) {
          StreamNatives.RANDOM.seek0(stream, position);
          file.position = position;
          file.kernelLags = false;
        }
      }
    } catch (Throwable e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    }
  }

  static long skip(OpenFile file, FileDescriptor fd, FileInputStream stream, long count) {
    try {
      synchronized (file) {
        file.settle(fd);
        long before = file.position;
        file.position = OpenFile.UNKNOWN;
        long skipped = StreamNatives.INPUT.skip0(stream, count);
        file.position = before == OpenFile.UNKNOWN ? before : before + skipped;
        return skipped;
      }
    } catch (Throwable e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    }
  }
}
