package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.Channel;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;

/** A file, open through any of the JDK's classes. */
record Handle(String name, Closeable api, boolean direct) {
  static Handle open(Dice dice, Path path) throws IOException {
    int way = dice.choice("open " + path, 20);
    Closeable api =
        switch (way) {
          case 0, 1 -> new RandomAccessFile(path.toFile(), "r");
          case 2, 3, 4, 5 -> new RandomAccessFile(path.toFile(), "rw");
          case 6, 7, 8 -> new FileInputStream(path.toFile());
          case 9 -> new FileOutputStream(path.toFile(), !dice.oneIn(3));
          case 10, 11 -> FileChannel.open(path);
          case 12, 13, 14 -> FileChannel.open(path, READ, WRITE, CREATE);
          case 15 -> FileChannel.open(path, dice.oneIn(2) ? APPEND : WRITE, CREATE);
          case 16 -> FileChannel.open(path, READ, WRITE, TRUNCATE_EXISTING);
          case 17 -> AsynchronousFileChannel.open(path, READ, WRITE);
          default -> FileChannel.open(path, READ, WRITE, directOption());
        };
    return new Handle(path + "#" + way, api, way > 17);
  }

  static OpenOption directOption() {
    return com.sun.nio.file.ExtendedOpenOption.DIRECT;
  }

  /** Another stream on the same descriptor, which may not allow what the stream does. */
  Handle twin(Dice dice) throws IOException {
    FileDescriptor descriptor = descriptor();
    return new Handle(
        name + "+",
        dice.oneIn(2) ? new FileInputStream(descriptor) : new FileOutputStream(descriptor),
        false);
  }

  FileChannel channel() throws IOException {
    if (api instanceof RandomAccessFile file) {
      return file.getChannel();
    }
    if (api instanceof FileInputStream in) {
      return in.getChannel();
    }
    if (api instanceof FileOutputStream out) {
      return out.getChannel();
    }
    if (api instanceof FileChannel channel) {
      return channel;
    }
    throw new IOException("no channel");
  }

  boolean isOpen() throws IOException {
    return api instanceof Channel channel ? channel.isOpen() : descriptor().valid();
  }

  void close() throws IOException {
    api.close();
  }

  private FileDescriptor descriptor() throws IOException {
    if (api instanceof RandomAccessFile file) {
      return file.getFD();
    }
    if (api instanceof FileInputStream in) {
      return in.getFD();
    }
    if (api instanceof FileOutputStream out) {
      return out.getFD();
    }
    throw new IOException("no descriptor");
  }

  @Override
  public String toString() {
    return name;
  }
}
