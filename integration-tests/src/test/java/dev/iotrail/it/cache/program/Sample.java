package dev.iotrail.it.cache.program;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.management.JMException;
import javax.management.ObjectName;

/** A file of five and a bit blocks, and a reader that the cache is known to be serving. */
public final class Sample implements AutoCloseable {
  static final int SIZE = 5 * 4096 + 700;

  private static int made;

  final Path path;
  final byte[] original;
  final FileChannel reader;

  Sample() throws Exception {
    path = Files.createDirectories(Path.of("data")).resolve("sample" + ++made);
    original = bytes(-made, SIZE);
    Files.write(path, original);
    reader = FileChannel.open(path);
    warm();
  }

  public static byte[] bytes(int seed, int length) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  /** Reads until a whole pass comes from memory, so that a stale byte would show. */
  void warm() throws Exception {
    long deadline = System.nanoTime() + 60_000_000_000L;
    for (long before = count("calls_saved"); count("calls_saved") == before; ) {
      Expect.equal("the cache serves " + path, System.nanoTime() < deadline, true);
      read(reader);
    }
  }

  /** Also waits until the cache relies on the file's change time, and keeps bytes over an open. */
  void settle() throws Exception {
    long before;
    do {
      warm();
      before = count("calls_saved");
      FileChannel.open(path).close();
      read(reader);
    } while (count("calls_saved") == before);
  }

  void expect(byte[] expected) throws IOException {
    Expect.bytes("first read", read(reader), expected);
    Expect.bytes("second read", read(reader), expected);
  }

  /** The file as the kernel has it. A mapping does not go through the cache. */
  byte[] truth() throws IOException {
    byte[] bytes = new byte[(int) reader.size()];
    reader.map(FileChannel.MapMode.READ_ONLY, 0, bytes.length).get(bytes);
    return bytes;
  }

  /** The whole file, which must arrive in one call, as it does from the kernel. */
  static byte[] read(FileChannel channel) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(3 * SIZE);
    channel.read(buffer, 0);
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  static long count(String field) throws JMException {
    ObjectName name = new ObjectName("dev.iotrail:type=Cache");
    return (Long) ManagementFactory.getPlatformMBeanServer().getAttribute(name, field);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
