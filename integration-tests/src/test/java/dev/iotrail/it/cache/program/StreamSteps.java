package dev.iotrail.it.cache.program;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.Objects;

/** Random operations through {@code java.io}. */
record StreamSteps(Dice dice) {
  Object step(Closeable api) throws Exception {
    if (api instanceof RandomAccessFile file) {
      return dice.oneIn(7) ? change(file) : read(file);
    }
    return api instanceof FileInputStream in ? read(in) : write((FileOutputStream) api);
  }

  private Object read(RandomAccessFile file) throws Exception {
    if (dice.oneIn(3)) {
      file.seek(dice.offset(false));
    }
    byte[] bytes = dice.bytes(dice.length(false));
    return switch (dice.choice("read", 12)) {
      case 0, 1 -> file.read();
      case 2 -> file.readLong();
      // A line can be a hole of many blocks, read byte by byte.
      case 3 -> dice.oneIn(10) ? Objects.hashCode(file.readLine()) : file.readChar();
      case 4, 5 -> result(file.read(bytes), bytes);
      case 6 -> result(file.read(bytes, dice.below(8) - 1, bytes.length - dice.below(9)), bytes);
      case 7 -> file.skipBytes(bytes.length);
      case 8 -> file.getFilePointer();
      case 9 -> RandomAccessFile.class.getMethod("getFilePointer").invoke(file);
      case 10 -> file.length();
      default -> {
        file.readFully(bytes);
        yield Arrays.hashCode(bytes);
      }
    };
  }

  private Object change(RandomAccessFile file) throws IOException {
    switch (dice.choice("change", 8)) {
      case 0 -> file.write(dice.below(256));
      case 1 -> file.writeLong(dice.below(Integer.MAX_VALUE));
      case 2 -> file.writeBytes("line " + dice.below(100) + "\n");
      case 3 -> file.writeChars("wide " + dice.below(100));
      case 4 -> file.setLength(dice.offset(false));
      case 5 -> file.write(dice.bytes(dice.length(false)), dice.below(3), dice.length(false));
      default -> file.write(dice.bytes(dice.length(false)));
    }
    return dice.oneIn(2) ? file.getFilePointer() : "done";
  }

  private Object read(FileInputStream in) throws IOException {
    byte[] bytes = dice.bytes(dice.length(false));
    return switch (dice.choice("stream", 13)) {
      case 0, 1 -> in.read();
      case 2, 3 -> result(in.read(bytes), bytes);
      case 4 -> result(in.read(bytes, dice.below(8) - 1, bytes.length - dice.below(9)), bytes);
      case 5 -> in.skip(bytes.length);
      case 6 -> in.skip(-4L * bytes.length);
      case 7 -> in.available();
      case 8 -> Arrays.hashCode(in.readNBytes(bytes.length));
      case 9 -> Arrays.hashCode(in.readAllBytes());
      case 10 -> {
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        yield result(in.transferTo(rest), rest.toByteArray());
      }
      default -> in.getChannel().position(dice.offset(false)).position();
    };
  }

  private Object write(FileOutputStream out) throws IOException {
    if (dice.oneIn(3)) {
      out.write(dice.below(256));
    } else {
      out.write(dice.bytes(dice.length(false)));
    }
    return "written";
  }

  private static String result(long count, byte[] bytes) {
    return count + " " + Arrays.hashCode(bytes);
  }
}
