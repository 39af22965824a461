package dev.iotrail.it.hook.program;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;

/** Scenarios for both kinds of file channel. */
final class ChannelScenarios {
  private ChannelScenarios() {}

  static List<Scenario> all() {
    return List.of(
        new Scenario(
            "channel reads",
            "a: OPEN 100, READ 0+7, READ 50+5, READ 7+10, READ 98+2, CLOSE",
            ChannelScenarios::reads),
        new Scenario(
            "channel writes",
            "a: OPEN 100, WRITE 0+3, WRITE 200+4, WRITE 3+6, SYNC, TRUNCATE 5, WRITE 5+1, CLOSE",
            ChannelScenarios::writes),
        new Scenario(
            "channel appends", "a: OPEN 100, WRITE 100+9, CLOSE", ChannelScenarios::appends),
        new Scenario(
            "transfer to a file",
            "a: OPEN 100, READ 10+90, CLOSE; b: OPEN 100, WRITE 5+91, CLOSE",
            ChannelScenarios::transferTo),
        new Scenario(
            "transfer to an appender",
            "a: OPEN 100, READ 10+20, CLOSE; b: OPEN 100, WRITE 100+20, CLOSE",
            ChannelScenarios::transferToAppender),
        new Scenario(
            "transfer from a file",
            "a: OPEN 100, READ 20+31, CLOSE; b: OPEN 100, WRITE 40+30, WRITE 0+1, CLOSE",
            ChannelScenarios::transferFrom),
        new Scenario(
            "large transfers",
            "a: OPEN 100, WRITE 49999+1, READ 5000+40000, READ 5000+40000, CLOSE; b: OPEN 100, WRITE 100+80000, CLOSE",
            ChannelScenarios::largeTransfers),
        new Scenario(
            "transfer with other channels",
            "a: OPEN 100, READ 10+50, WRITE 3+7, CLOSE",
            ChannelScenarios::otherChannels),
        new Scenario(
            "map",
            "a: OPEN 100, MAP 10+20, TRUNCATE 5100, MAP 5000+100, CLOSE",
            ChannelScenarios::map),
        new Scenario(
            "asynchronous",
            "a: OPEN 100, READ 90+10, WRITE 20+5, SYNC, TRUNCATE 30, CLOSE",
            ChannelScenarios::asynchronous),
        new Scenario(
            "delete on close",
            "c: OPEN 0, DELETE 0, WRITE 0+4, CLOSE",
            ChannelScenarios::deleteOnClose),
        new Scenario("folder channel", "", ChannelScenarios::folder));
  }

  private static Object reads(Path a, Path b) throws Exception {
    try (FileChannel channel = FileChannel.open(a, READ, WRITE)) {
      ByteBuffer[] buffers = {
        ByteBuffer.allocate(1), ByteBuffer.allocateDirect(2), ByteBuffer.allocate(7)
      };
      return List.of(
          channel.read(ByteBuffer.allocate(3)),
          channel.read(ByteBuffer.allocateDirect(4)),
          channel.read(ByteBuffer.allocate(5), 50),
          channel.read(buffers, 1, 1),
          channel.read(buffers),
          channel.read(ByteBuffer.allocate(9), 98),
          channel.read(ByteBuffer.allocate(9), 200),
          channel.position());
    }
  }

  private static Object writes(Path a, Path b) throws Exception {
    try (FileChannel channel = FileChannel.open(a, READ, WRITE)) {
      channel.write(ByteBuffer.allocate(3));
      channel.write(ByteBuffer.allocateDirect(4), 200);
      channel.write(new ByteBuffer[] {ByteBuffer.allocate(2), ByteBuffer.allocateDirect(4)});
      channel.force(false);
      channel.truncate(500).truncate(5).write(ByteBuffer.allocate(1));
      return channel.size();
    }
  }

  private static Object appends(Path a, Path b) throws Exception {
    try (FileChannel channel = FileChannel.open(a, APPEND)) {
      channel.position(3).write(ByteBuffer.allocate(2));
      channel.write(ByteBuffer.allocate(3), 10);
      channel.write(new ByteBuffer[] {ByteBuffer.allocate(4)});
      return channel.size();
    }
  }

  private static Object transferTo(Path a, Path b) throws Exception {
    try (FileChannel from = FileChannel.open(a, READ);
        FileChannel to = FileChannel.open(b, WRITE)) {
      long moved = from.transferTo(10, 500, to.position(5));
      to.write(ByteBuffer.allocate(1));
      return List.of(moved, from.position());
    }
  }

  private static Object transferToAppender(Path a, Path b) throws Exception {
    try (FileChannel from = FileChannel.open(a, READ);
        FileChannel to = FileChannel.open(b, APPEND)) {
      return from.transferTo(10, 20, to);
    }
  }

  private static Object transferFrom(Path a, Path b) throws Exception {
    try (FileChannel from = FileChannel.open(a, READ);
        FileChannel to = FileChannel.open(b, WRITE)) {
      long moved = to.transferFrom(from.position(20), 40, 30);
      from.read(ByteBuffer.allocate(1));
      to.write(ByteBuffer.allocate(1));
      return moved;
    }
  }

  private static Object largeTransfers(Path a, Path b) throws Exception {
    try (FileChannel from = FileChannel.open(a, READ, WRITE);
        FileChannel to = FileChannel.open(b, APPEND)) {
      from.write(ByteBuffer.allocate(1), 49_999);
      // The kernel refuses to copy to an appender, so the JDK maps the source.
      return List.of(
          from.transferTo(5000, 40_000, to), to.transferFrom(from.position(5000), 40_100, 40_000));
    }
  }

  private static Object otherChannels(Path a, Path b) throws Exception {
    try (FileChannel channel = FileChannel.open(a, READ, WRITE)) {
      Pipe pipe = Pipe.open();
      return List.of(
          channel.transferTo(10, 20, pipe.sink()),
          channel.transferTo(30, 30, Channels.newChannel(new ByteArrayOutputStream())),
          channel.transferFrom(pipe.source(), 3, 7));
    }
  }

  private static Object map(Path a, Path b) throws Exception {
    try (FileChannel channel = FileChannel.open(a, READ, WRITE)) {
      byte read = channel.map(FileChannel.MapMode.READ_ONLY, 10, 20).get(1);
      channel.map(FileChannel.MapMode.READ_WRITE, 5000, 100).put((byte) 1);
      return read;
    }
  }

  private static Object asynchronous(Path a, Path b) throws Exception {
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(a, READ, WRITE)) {
      int read = channel.read(ByteBuffer.allocate(50), 90).get();
      int written = channel.write(ByteBuffer.allocate(5), 20).get();
      channel.force(true);
      channel.truncate(30);
      return List.of(read, written);
    }
  }

  private static Object deleteOnClose(Path a, Path b) throws Exception {
    try (FileChannel channel =
        FileChannel.open(a.resolveSibling("c"), CREATE_NEW, WRITE, DELETE_ON_CLOSE)) {
      return channel.write(ByteBuffer.allocate(4));
    }
  }

  private static Object folder(Path a, Path b) throws Exception {
    try (FileChannel channel = FileChannel.open(a.getParent(), READ)) {
      channel.force(true);
      return channel.isOpen();
    }
  }
}
