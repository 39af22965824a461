package dev.iotrail.it.cache.program;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.channels.FileLock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Random operations through channels and their mappings. */
final class ChannelSteps {
  private final Dice dice;
  private MappedByteBuffer mapping;
  private FileChannel mapped;

  ChannelSteps(Dice dice) {
    this.dice = dice;
  }

  Object step(AsynchronousFileChannel channel) throws Exception {
    ByteBuffer buffer = dice.buffer(false);
    long offset = dice.offset(false);
    return switch (dice.choice("async", 20)) {
      case 0 -> channel.truncate(offset).size();
      case 1, 2, 3 -> channel.write(buffer, offset).get();
      default -> result(false, channel.read(buffer, offset).get(), buffer);
    };
  }

  Object step(FileChannel channel, boolean direct, FileChannel other) throws IOException {
    if (dice.oneIn(7)) {
      return change(channel, direct, other);
    }
    ByteBuffer buffer = dice.buffer(direct);
    long offset = dice.offset(direct && !dice.oneIn(20));
    return switch (dice.choice("channel", direct ? 13 : 14)) {
      case 0, 1, 2 -> result(direct, channel.read(buffer), buffer);
      case 3 -> {
        ByteBuffer[] buffers = {buffer, dice.buffer(direct), dice.buffer(direct)};
        yield result(direct, channel.read(buffers), buffers);
      }
      case 4 -> channel.position() + " " + channel.size();
      case 5, 6 -> result(direct, channel.position(offset).read(buffer), buffer);
      case 13 -> {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long count = channel.transferTo(offset, buffer.remaining(), Channels.newChannel(out));
        yield count + " " + Arrays.hashCode(out.toByteArray());
      }
      default -> result(direct, channel.read(buffer, offset), buffer);
    };
  }

  private Object change(FileChannel channel, boolean direct, FileChannel other) throws IOException {
    ByteBuffer buffer = dice.buffer(direct);
    long offset = dice.offset(direct);
    int length = buffer.remaining();
    int choice = dice.choice("change", 16);
    // Transfers use heap buffers, which O_DIRECT channels must be spared.
    return switch (direct && choice >= 4 && choice <= 6 ? 0 : choice) {
      case 0, 1 -> channel.write(buffer);
      case 2 -> channel.write(new ByteBuffer[] {buffer, dice.buffer(direct)});
      case 3 -> channel.truncate(offset).position();
      case 4 -> other.transferTo(offset, length, channel) + " " + channel.position();
      case 5 -> channel.transferFrom(other, offset, length) + " " + other.position();
      case 6 ->
          channel.transferFrom(
              Channels.newChannel(new ByteArrayInputStream(dice.bytes(length))), offset, length);
      case 7 -> lock(channel, offset, length);
      case 8 -> map(channel, offset, length);
      case 9, 10 -> storeThroughMapping();
      default -> channel.write(buffer, offset);
    };
  }

  private Object lock(FileChannel channel, long offset, int length) throws IOException {
    try (FileLock lock = channel.tryLock(offset, length + 1, dice.oneIn(2))) {
      return lock.isShared();
    }
  }

  private Object map(FileChannel channel, long offset, int length) throws IOException {
    if (!dice.oneIn(6)) {
      MapMode mode = dice.among(List.of(MapMode.READ_ONLY, MapMode.PRIVATE));
      return channel.map(mode, offset, length).hashCode();
    }
    mapping = channel.map(MapMode.READ_WRITE, 0, length);
    mapped = channel;
    return storeThroughMapping();
  }

  private Object storeThroughMapping() throws IOException {
    // A store past the end of a file that has since shrunk would be a bus error.
    if (mapping == null || mapping.capacity() == 0 || mapped.size() < mapping.capacity()) {
      return "no mapping";
    }
    return mapping.put(0, dice.bytes(1 + dice.below(mapping.capacity()))).hashCode();
  }

  private static String result(boolean direct, long count, ByteBuffer... buffers) {
    return count + " " + Stream.of(buffers).map(buffer -> Dice.describe(buffer, direct)).toList();
  }
}
