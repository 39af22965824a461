package dev.iotrail.it.hook.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Scenarios for {@code RandomAccessFile} and the file streams. */
final class StreamScenarios {
  private StreamScenarios() {}

  static List<Scenario> all() {
    return List.of(
        new Scenario(
            "random access reads", "a: OPEN 100, READ 0+53, CLOSE", StreamScenarios::randomReads),
        new Scenario(
            "random access writes",
            "a: OPEN 100, WRITE 90+45, READ 130+5, CLOSE",
            StreamScenarios::randomWrites),
        new Scenario("lines", "a: OPEN 100, READ 0+15, READ 14+1, CLOSE", StreamScenarios::lines),
        new Scenario(
            "seek and skip",
            "a: OPEN 100, READ 10+1, READ 31+2, READ 95+5, CLOSE",
            StreamScenarios::seekAndSkip),
        new Scenario(
            "past 4 GiB",
            "a: OPEN 100, WRITE 5000000000+8, READ 5000000004+4, READ 4294967295+2, TRUNCATE 0, CLOSE",
            StreamScenarios::pastFourGibibytes),
        new Scenario(
            "set length",
            "a: OPEN 100, TRUNCATE 40, WRITE 40+1, TRUNCATE 200, READ 41+1, SYNC, CLOSE",
            StreamScenarios::setLength),
        new Scenario(
            "input stream",
            "a: OPEN 100, READ 0+10, READ 30+5, READ 25+75, CLOSE",
            StreamScenarios::input),
        new Scenario(
            "stream transfer",
            "a: OPEN 100, READ 10+90, CLOSE; b: OPEN 0, TRUNCATE 0, WRITE 0+92, CLOSE",
            StreamScenarios::transfer),
        new Scenario("new file", "c: OPEN 0, WRITE 0+8, SYNC, CLOSE", StreamScenarios::output),
        new Scenario(
            "two appenders",
            "a: OPEN 100, OPEN 100, WRITE 100+15, CLOSE, CLOSE",
            StreamScenarios::appenders),
        new Scenario(
            "reader and writer",
            "a: OPEN 100, READ 0+100, CLOSE; b: OPEN 100, WRITE 100+100, CLOSE",
            StreamScenarios::readerAndWriter),
        new Scenario(
            "one shared position",
            "a: OPEN 100, READ 0+7, WRITE 7+2, READ 50+1, READ 61+1, CLOSE",
            StreamScenarios::sharedPosition));
  }

  private static Object randomReads(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      file.readFully(new byte[3]);
      file.readFully(new byte[9], 2, 4);
      return List.of(
          file.read(),
          file.read(new byte[5]),
          file.read(new byte[9], 1, 6),
          file.readByte(),
          file.readBoolean(),
          file.readShort(),
          file.readChar(),
          file.readInt(),
          file.readLong(),
          file.readFloat(),
          file.readDouble(),
          file.readUnsignedShort(),
          file.readUnsignedByte(),
          file.readUnsignedByte(),
          file.read(new byte[0]),
          file.getFilePointer());
    }
  }

  private static Object randomWrites(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      file.seek(90);
      file.write(1);
      file.write(new byte[2]);
      file.write(new byte[9], 1, 3);
      file.writeBoolean(true);
      file.writeByte(1);
      file.writeShort(1);
      file.writeChar('c');
      file.writeInt(1);
      file.writeLong(1);
      file.writeFloat(1);
      file.writeDouble(1);
      file.writeBytes("ab");
      file.writeChars("c");
      file.writeUTF("def");
      file.seek(130);
      return file.readUTF();
    }
  }

  private static Object lines(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      // Byte 10 is a line feed and byte 13 a carriage return, after which the JDK peeks and goes
      // back.
      return List.of(file.readLine().length(), file.readLine().length(), file.read());
    }
  }

  private static Object seekAndSkip(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      file.seek(10);
      int first = file.read();
      file.skipBytes(20);
      short second = file.readShort();
      file.seek(95);
      int shortRead = file.read(new byte[50]);
      int end = file.read();
      file.seek(500);
      return List.of(first, second, shortRead, end, file.read(new byte[5]));
    }
  }

  private static Object pastFourGibibytes(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      file.seek(5_000_000_000L);
      file.writeLong(7);
      file.getChannel().position(5_000_000_004L);
      int value = file.readInt();
      file.getChannel().read(ByteBuffer.allocate(2), 0xffffffffL);
      file.setLength(0);
      return value;
    }
  }

  private static Object setLength(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      file.seek(80);
      file.setLength(40);
      file.write(9);
      file.setLength(200);
      int zero = file.read();
      file.getFD().sync();
      return List.of(zero, file.length(), file.getFilePointer());
    }
  }

  private static Object input(Path a, Path b) throws Exception {
    try (FileInputStream in = new FileInputStream(a.toFile())) {
      return List.of(
          in.read(),
          in.read(new byte[4]),
          in.read(new byte[9], 2, 5),
          in.skip(20),
          in.readNBytes(5).length,
          in.skip(-10),
          in.available(),
          in.readAllBytes().length,
          in.read());
    }
  }

  private static Object transfer(Path a, Path b) throws Exception {
    try (FileInputStream in = new FileInputStream(a.toFile());
        FileOutputStream out = new FileOutputStream(b.toFile())) {
      in.skipNBytes(10);
      out.write(1);
      long moved = in.transferTo(out);
      out.write(2);
      return List.of(moved, in.read());
    }
  }

  private static Object output(Path a, Path b) throws Exception {
    try (FileOutputStream out = new FileOutputStream(a.resolveSibling("c").toFile())) {
      out.write(1);
      out.write(new byte[3]);
      out.write(new byte[0]);
      out.write(new byte[9], 5, 4);
      out.getFD().sync();
      return out.getChannel().position();
    }
  }

  private static Object appenders(Path a, Path b) throws Exception {
    try (FileOutputStream one = new FileOutputStream(a.toFile(), true);
        FileOutputStream two = new FileOutputStream(a.toFile(), true)) {
      one.write(1);
      two.write(new byte[2]);
      one.write(new byte[4]);
      two.getChannel().write(ByteBuffer.allocate(8));
      return Files.size(a);
    }
  }

  private static Object readerAndWriter(Path a, Path b) throws Exception {
    try (FileReader in = new FileReader(a.toFile(), UTF_8);
        FileWriter out = new FileWriter(b.toFile(), UTF_8, true)) {
      return in.transferTo(out);
    }
  }

  private static Object sharedPosition(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      FileInputStream in = new FileInputStream(file.getFD());
      file.read();
      file.getChannel().read(ByteBuffer.allocate(2));
      in.read(new byte[4]);
      new FileOutputStream(file.getFD()).write(new byte[2]);
      in.getChannel().position(50);
      int first = file.read();
      in.skipNBytes(10);
      return List.of(first, file.read());
    }
  }
}
