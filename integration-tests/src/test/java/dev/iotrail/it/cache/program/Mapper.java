package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import net.openhft.chronicle.bytes.MappedBytes;

/** Maps a file whose bytes the cache already has, stores through the mapping, and reads. */
public final class Mapper {
  private static final int LENGTH = 8192;

  private Mapper() {}

  private interface Store {
    void put(byte value) throws Exception;
  }

  private static native ByteBuffer mapNatively(String path, int length);

  private static native void unmapNatively(ByteBuffer mapping);

  public static void main(String[] args) throws Exception {
    try (Sample sample = new Sample();
        FileChannel channel = FileChannel.open(sample.path, READ, WRITE)) {
      sample.settle();
      switch (args[0]) {
        case "global-arena" -> inGlobalArena(sample, channel);
        case "map0" -> throughMap0(sample, channel);
        case "chronicle" -> throughChronicle(sample);
        default -> byNativeCode(sample, args[1]);
      }
    }
    System.out.println("done");
  }

  /** Only a segment that was derived from the mapped one is kept. */
  private static void inGlobalArena(Sample sample, FileChannel channel) throws Exception {
    Class<?> arena = Class.forName("java.lang.foreign.Arena");
    Class<?> segment = Class.forName("java.lang.foreign.MemorySegment");
    Object derived =
        segment
            .getMethod("reinterpret", long.class)
            .invoke(
                FileChannel.class
                    .getMethod("map", FileChannel.MapMode.class, long.class, long.class, arena)
                    .invoke(
                        channel,
                        FileChannel.MapMode.READ_WRITE,
                        0,
                        LENGTH,
                        arena.getMethod("global").invoke(null)),
                LENGTH);
    expectEachStore(sample, value -> segment.getMethod("fill", byte.class).invoke(derived, value));
  }

  private static void throughMap0(Sample sample, FileChannel channel) throws Exception {
    boolean old = Runtime.version().feature() < 21;
    Class<?> owner = old ? channel.getClass() : Class.forName("sun.nio.ch.UnixFileDispatcherImpl");
    Field fd = channel.getClass().getDeclaredField("fd");
    fd.setAccessible(true);
    long address =
        (Long)
            (old
                ? method(owner, "map0").invoke(channel, 1, 0, LENGTH, false)
                : method(owner, "map0").invoke(null, fd.get(channel), 1, 0, LENGTH, false));
    Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
    Object unsafe = type.getMethod("getUnsafe").invoke(null);
    Method put = type.getMethod("putByte", long.class, byte.class);
    expectEachStore(sample, value -> put.invoke(unsafe, address, value));
    put.invoke(unsafe, address, (byte) 99);
    method(owner, "unmap0").invoke(null, address, LENGTH);
    expectCachedAgain(sample, 99);
  }

  private static void throughChronicle(Sample sample) throws Exception {
    try (MappedBytes bytes = MappedBytes.mappedBytes(sample.path.toFile(), 65_536)) {
      expectEachStore(sample, value -> bytes.writeByte(0, value));
    }
  }

  /** The first store is seen at the next open, and each later one at once. */
  private static void byNativeCode(Sample sample, String library) throws Exception {
    System.load(library);
    ByteBuffer mapping = mapNatively(sample.path.toString(), LENGTH);
    mapping.put(0, (byte) 0);
    Thread.sleep(100);
    FileChannel.open(sample.path).close();
    Expect.equal("the first store", Sample.read(sample.reader)[0], (byte) 0);
    expectEachStore(sample, value -> mapping.put(0, value));
    mapping.put(0, (byte) 99);
    unmapNatively(mapping);
    expectCachedAgain(sample, 99);
  }

  private static void expectEachStore(Sample sample, Store store) throws Exception {
    for (byte value = 1; value <= 6; value++) {
      store.put(value);
      Expect.equal("the stored byte", Sample.read(sample.reader)[0], value);
      System.gc();
      Thread.sleep(60);
      Sample.read(sample.reader);
      Sample.read(sample.reader);
    }
  }

  private static void expectCachedAgain(Sample sample, int value) throws Exception {
    sample.warm();
    Expect.equal("the last store", Sample.read(sample.reader)[0], (byte) value);
  }

  private static Method method(Class<?> owner, String name) {
    Method method =
        Arrays.stream(owner.getDeclaredMethods())
            .filter(m -> m.getName().equals(name))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    return method;
  }
}
