package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Hits in sequence leave the kernel's offset behind. Whatever comes next must not notice. */
final class Positions {
  private static final int AT = 5000;

  private Positions() {}

  private interface Next {
    void check(Sample sample, RandomAccessFile file) throws Throwable;
  }

  static void addTo(Scenarios all) {
    add(all, "getFilePointer", (s, f) -> at(f.getFilePointer()));
    add(
        all,
        "getFilePointer by reflection",
        (s, f) -> at((Long) RandomAccessFile.class.getMethod("getFilePointer").invoke(f)));
    add(all, "getFilePointer by a handle", Positions::byHandle);
    add(all, "position", (s, f) -> at(f.getChannel().position()));
    add(all, "available", (s, f) -> at(Sample.SIZE - stream(f).available()));
    add(all, "skip", (s, f) -> at(stream(f).skip(10) - 20 + f.getFilePointer()));
    add(all, "readAllBytes", (s, f) -> rest(s, stream(f).readAllBytes()));
    add(all, "a miss", Positions::miss);
    add(all, "a scattering read", Positions::scatter);
    add(all, "a write", (s, f) -> written(s, () -> f.write(~s.original[AT])));
    add(all, "a channel's write", (s, f) -> written(s, () -> f.getChannel().write(flipped(s))));
    add(
        all,
        "a gathering write",
        (s, f) -> written(s, () -> f.getChannel().write(new ByteBuffer[] {flipped(s)})));
    add(all, "a transfer into the file", Positions::transferInto);
    add(all, "a transfer out of it", Positions::transferOutOf);
    add(all, "a setLength above the position", (s, f) -> cut(f, AT + 1, AT));
    add(all, "a setLength below it", (s, f) -> cut(f, AT - 1, AT - 1));
    all.add("threads that share a position get each byte once", Positions::shared);
  }

  private static void add(Scenarios all, String name, Next next) {
    all.add(
        "after hits, " + name,
        sample -> {
          try (RandomAccessFile file = new RandomAccessFile(sample.path.toFile(), "rw")) {
            sample.settle();
            long saved = Sample.count("calls_saved");
            file.read();
            file.read(new byte[AT - 1]);
            Expect.equal("hits", Sample.count("calls_saved") - saved, 2L);
            next.check(sample, file);
          } catch (Throwable e) {
            throw new AssertionError(e);
          }
        });
  }

  private static void at(long position) {
    Expect.equal("position", position, (long) AT);
  }

  private static void byHandle(Sample sample, RandomAccessFile file) throws Throwable {
    MethodType type = MethodType.methodType(long.class);
    at((long) MethodHandles.lookup().bind(file, "getFilePointer", type).invoke());
  }

  private static FileInputStream stream(RandomAccessFile file) throws Exception {
    return new FileInputStream(file.getFD());
  }

  private static void rest(Sample sample, byte[] read) {
    Expect.bytes("the rest", read, Arrays.copyOfRange(sample.original, AT, Sample.SIZE));
  }

  private static void miss(Sample sample, RandomAccessFile file) throws Exception {
    file.getChannel().lock().release();
    byte[] rest = new byte[Sample.SIZE - AT];
    file.readFully(rest);
    rest(sample, rest);
  }

  private static void scatter(Sample sample, RandomAccessFile file) throws Exception {
    byte[] rest = new byte[Sample.SIZE - AT];
    ByteBuffer[] halves = {ByteBuffer.wrap(rest, 0, 7), ByteBuffer.wrap(rest, 7, rest.length - 7)};
    file.getChannel().read(halves);
    rest(sample, rest);
    Expect.equal("position", file.getFilePointer(), (long) Sample.SIZE);
  }

  private static ByteBuffer flipped(Sample sample) {
    return ByteBuffer.wrap(new byte[] {(byte) ~sample.original[AT]});
  }

  private static void written(Sample sample, Expect.Action write) throws Exception {
    write.run();
    at(Arrays.mismatch(sample.truth(), sample.original));
    sample.expect(sample.truth());
  }

  private static void transferInto(Sample sample, RandomAccessFile file) throws Exception {
    Path one = Files.write(Path.of("one-byte"), flipped(sample).array());
    try (FileChannel source = FileChannel.open(one)) {
      written(sample, () -> source.transferTo(0, 1, file.getChannel()));
    }
    at(file.getFilePointer() - 1);
  }

  private static void transferOutOf(Sample sample, RandomAccessFile file) throws Exception {
    try (FileChannel target = FileChannel.open(Path.of("rest"), WRITE, CREATE)) {
      target.transferFrom(file.getChannel(), 0, Sample.SIZE);
    }
    rest(sample, Files.readAllBytes(Path.of("rest")));
    Expect.equal("the next read", file.read(), -1);
  }

  private static void cut(RandomAccessFile file, long length, long position) throws Exception {
    file.setLength(length);
    Expect.equal("position", file.getFilePointer(), position);
  }

  private static void shared(Sample sample) throws Exception {
    int words = 20_000;
    ByteBuffer numbers = ByteBuffer.allocate(words * Integer.BYTES);
    IntStream.range(0, words).forEach(numbers::putInt);
    Files.write(sample.path, numbers.array());
    BitSet mine = new BitSet();
    BitSet theirs = new BitSet();
    try (FileInputStream in = new FileInputStream(sample.path.toFile())) {
      Thread other = new Thread(() -> collect(in, theirs));
      other.start();
      collect(in, mine);
      other.join();
    }
    Expect.equal("a word was read twice", mine.intersects(theirs), false);
    Expect.equal("words read", mine.cardinality() + theirs.cardinality(), words);
  }

  private static void collect(FileInputStream in, BitSet seen) {
    ByteBuffer word = ByteBuffer.allocate(Integer.BYTES);
    try {
      while (in.read(word.array()) > 0) {
        seen.set(word.getInt(0));
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
