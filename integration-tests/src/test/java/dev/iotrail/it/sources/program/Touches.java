package dev.iotrail.it.sources.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** A child program that touches known pages of mapped files, in the way that it is told. */
public final class Touches {
  public static final int PAGE = 4096;
  public static final int PAGES = 4096;

  /** Where the mapping of {@link #routes} starts, which is not at a page. */
  private static final int START = 2 * PAGE + 104;

  private static volatile long sink;

  private Touches() {}

  public static void main(String[] args) throws Exception {
    for (String name : List.of("a", "b")) {
      try (RandomAccessFile file = new RandomAccessFile(name, "rw")) {
        file.setLength((long) PAGES * PAGE);
      }
    }
    switch (args[0]) {
      case "routes" -> routes();
      case "compiled" -> compiled();
      case "remap" -> remap();
      case "truncate" -> truncate();
      case "unsafe" -> throughUnsafe();
      default -> serve();
    }
  }

  private static void routes() throws IOException {
    MappedByteBuffer mapped = map("a", START, 200 * PAGE);
    get(mapped);
    acrossPages(mapped);
    slice(mapped);
    view(mapped);
    swappedBulk(mapped);
    bulkGet(mapped);
    handle(mapped);
    compare(mapped);
    put(mapped);
    bulkPut(mapped);
    copy(mapped, map("b", 0, 100 * PAGE));
    force(mapped);
    otherMemory();
  }

  private static void get(ByteBuffer mapped) {
    sink = mapped.get(0) + mapped.get(at(5)) + mapped.getLong(at(5) + 8);
  }

  private static void acrossPages(ByteBuffer mapped) {
    sink = mapped.getInt(at(8) - 2);
  }

  private static void slice(ByteBuffer mapped) {
    sink = mapped.slice(at(10), 3 * PAGE).asReadOnlyBuffer().duplicate().getShort(PAGE);
  }

  private static void view(ByteBuffer mapped) {
    sink = mapped.asLongBuffer().get(at(14) / Long.BYTES);
  }

  private static void swappedBulk(ByteBuffer mapped) {
    mapped.asIntBuffer().get(at(16) / Integer.BYTES, new int[PAGE / 2]);
  }

  private static void bulkGet(ByteBuffer mapped) {
    mapped.get(at(20) + 1, new byte[2 * PAGE]);
  }

  private static void handle(ByteBuffer mapped) {
    MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder())
        .compareAndSet(mapped, at(25), 0L, 1L);
  }

  private static void compare(ByteBuffer mapped) {
    ByteBuffer other = ByteBuffer.allocate(10 * PAGE).put(PAGE + 9, (byte) 1);
    sink = mapped.slice(at(30), 10 * PAGE).mismatch(other);
  }

  private static void put(ByteBuffer mapped) {
    mapped.putDouble(at(5), 1);
  }

  private static void bulkPut(ByteBuffer mapped) {
    mapped.put(at(50), new byte[2 * PAGE]);
  }

  private static void copy(ByteBuffer from, ByteBuffer to) {
    to.put(70 * PAGE, from, at(60), PAGE + 1);
  }

  private static void force(MappedByteBuffer mapped) {
    mapped.force();
  }

  private static void otherMemory() {
    ByteBuffer direct = ByteBuffer.allocateDirect(300 * PAGE);
    while (direct.hasRemaining()) {
      direct.putLong(1);
    }
  }

  private static int at(int page) {
    return page * PAGE - START;
  }

  /** Prints the pages that two threads touched, in loops that run long enough to be compiled. */
  private static void compiled() throws Exception {
    MappedByteBuffer mapped = map("a", 0, PAGES * PAGE);
    Set<Integer> touched = ConcurrentHashMap.newKeySet();
    Thread other = new Thread(() -> skewed(mapped, 1, touched));
    other.start();
    skewed(mapped, 2, touched);
    other.join();
    System.out.println(new TreeSet<>(touched));
  }

  private static void skewed(ByteBuffer mapped, int seed, Set<Integer> touched) {
    Random random = new Random(seed);
    for (int visit = 0; visit < 20_000; visit++) {
      int page = (int) (PAGES * Math.pow(random.nextDouble(), 12));
      touched.add(page);
      long sum = 0;
      for (int i = 0; i < PAGE; i += Long.BYTES) {
        sum += mapped.getLong(page * PAGE + i);
      }
      sink = sum;
    }
  }

  /** Linux gives each new mapping, and then the plain memory, the address that was just freed. */
  private static void remap() throws Exception {
    for (int round = 0; round < 4; round++) {
      MappedByteBuffer mapped = map(round % 2 == 0 ? "a" : "b", round * PAGE, 256 * PAGE);
      sink = mapped.get(0);
      unsafe().getClass().getMethod("invokeCleaner", ByteBuffer.class).invoke(unsafe(), mapped);
    }
    otherMemory();
  }

  private static void truncate() throws IOException {
    MappedByteBuffer mapped = map("a", 0, 8 * PAGE);
    try (RandomAccessFile file = new RandomAccessFile("a", "rw")) {
      file.setLength(PAGE);
    }
    try {
      sink = mapped.get(5 * PAGE);
      // The JVM may raise the error only at its next chance.
      for (int i = 0; i < 1000; i++) {
        Thread.yield();
        System.gc();
      }
    } catch (InternalError e) {
      System.out.println(e.getMessage().contains("unsafe memory access"));
    }
    sink = mapped.get(0);
  }

  private static void throughUnsafe() throws Exception {
    MappedByteBuffer mapped = map("a", 0, PAGES * PAGE);
    Class<?> type = unsafe().getClass();
    Object field =
        type.getMethod("objectFieldOffset", Field.class)
            .invoke(unsafe(), java.nio.Buffer.class.getDeclaredField("address"));
    long address =
        (long) type.getMethod("getLong", Object.class, long.class).invoke(unsafe(), mapped, field);
    for (long page = 0; page < PAGES; page++) {
      type.getMethod("getByte", long.class).invoke(unsafe(), address + page * PAGE);
    }
    sink = map("b", 0, PAGE).get(0);
    System.out.println(mapped.capacity());
  }

  /** Maps at once, and then touches the page that each line names. */
  private static void serve() throws IOException {
    MappedByteBuffer mapped = map("a", 100 * PAGE, 100 * PAGE);
    System.out.println("ready");
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(mapped.get((Integer.parseInt(line) - 100) * PAGE));
    }
  }

  private static MappedByteBuffer map(String name, long start, int size) throws IOException {
    try (FileChannel channel = FileChannel.open(Path.of(name), READ, WRITE)) {
      return channel.map(MapMode.READ_WRITE, start, size);
    }
  }

  private static Object unsafe() throws ReflectiveOperationException {
    Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
    field.setAccessible(true);
    return field.get(null);
  }
}
