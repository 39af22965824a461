package dev.iotrail.it.cache.program;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** This JVM changes a cached file. */
final class OwnChanges {
  private static final byte[] NEW = Sample.bytes(1, 6000);

  private OwnChanges() {}

  /** Opens the file. Its change is made later, once the cache has the file's bytes again. */
  private interface Opener<T> {
    T open(Path path) throws IOException;
  }

  private interface Change<T> {
    void make(T open) throws Exception;
  }

  private record Way<T extends Closeable>(Opener<T> opener, Change<T> change) {
    void check(Sample sample, Path route) throws Exception {
      try (T open = opener.open(route)) {
        sample.expect(sample.truth());
        if (sample.reader.size() > 0) {
          sample.warm();
        }
        change.make(open);
        Expect.equal("a change", Arrays.equals(sample.truth(), sample.original), false);
        sample.expect(sample.truth());
      }
    }
  }

  static void addTo(Scenarios scenarios) {
    Map<String, Way<?>> ways = new LinkedHashMap<>();
    addStreams(ways);
    addChannels(ways);
    ways.forEach(
        (name, way) -> {
          scenarios.add(name, s -> way.check(s, s.path));
          scenarios.add(
              name + " by a hard link", s -> way.check(s, Files.createLink(outside(s), s.path)));
          scenarios.add(
              name + " by a symbolic link",
              s -> way.check(s, Files.createSymbolicLink(outside(s), s.path)));
        });
    scenarios.add("truncate, then grow", OwnChanges::truncateThenGrow);
    scenarios.add("append to a partly filled block", OwnChanges::appendToLastBlock);
    scenarios.add("move over the file", s -> replace(s, p -> Files.move(p, s.path, ATOMIC_MOVE)));
    scenarios.add("rename over it", s -> replace(s, p -> p.toFile().renameTo(s.path.toFile())));
    scenarios.add("copy over it", s -> replace(s, p -> Files.copy(p, s.path, REPLACE_EXISTING)));
    scenarios.add("delete it and reuse its inode", OwnChanges::reuseInode);
    scenarios.add("a writer from before the file was included", OwnChanges::earlierWriter);
    scenarios.add("a writable mapping whose channel is closed", OwnChanges::mapping);
  }

  private static void addStreams(Map<String, Way<?>> ways) {
    Opener<RandomAccessFile> file = path -> new RandomAccessFile(path.toFile(), "rw");
    Opener<FileOutputStream> appender = path -> new FileOutputStream(path.toFile(), true);
    ways.put("RandomAccessFile.write", new Way<>(file, f -> f.write(NEW)));
    ways.put("RandomAccessFile.writeLong", new Way<>(file, f -> f.writeLong(7)));
    ways.put("RandomAccessFile.writeChars", new Way<>(file, f -> f.writeChars("new")));
    ways.put("a shorter setLength", new Way<>(file, f -> f.setLength(5000)));
    ways.put("a longer setLength", new Way<>(file, f -> f.setLength(30_000)));
    ways.put(
        "a second stream on a descriptor",
        new Way<>(file, f -> new FileOutputStream(f.getFD()).write(NEW)));
    ways.put("appending a byte", new Way<>(appender, out -> out.write(7)));
    ways.put(
        "a positioned write that appends",
        new Way<>(appender, out -> out.getChannel().write(ByteBuffer.wrap(NEW), 0)));
    ways.put(
        "a new FileOutputStream",
        new Way<>(path -> new FileOutputStream(path.toFile()), out -> out.write(NEW)));
    ways.put("Files.newOutputStream", new Way<>(Files::newOutputStream, out -> out.write(NEW)));
    ways.put("Files.copy to a stream", new Way<>(appender, out -> Files.copy(source(), out)));
    ways.put(
        "FileInputStream.transferTo",
        new Way<>(appender, out -> new FileInputStream(source().toFile()).transferTo(out)));
  }

  private static void addChannels(Map<String, Way<?>> ways) {
    Opener<FileChannel> channel = path -> FileChannel.open(path, READ, WRITE);
    ways.put("FileChannel.write", new Way<>(channel, c -> c.write(ByteBuffer.wrap(NEW))));
    ways.put("a positioned write", new Way<>(channel, c -> c.write(ByteBuffer.wrap(NEW), 4000)));
    ways.put("a write past a hole", new Way<>(channel, c -> c.write(ByteBuffer.wrap(NEW), 30_000)));
    ways.put(
        "a gathering write",
        new Way<>(
            channel, c -> c.write(new ByteBuffer[] {ByteBuffer.wrap(NEW), ByteBuffer.wrap(NEW)})));
    ways.put("FileChannel.truncate", new Way<>(channel, c -> c.truncate(4096)));
    ways.put(
        "transferTo", new Way<>(channel, c -> FileChannel.open(source()).transferTo(0, 6000, c)));
    ways.put(
        "transferFrom",
        new Way<>(channel, c -> c.transferFrom(FileChannel.open(source()), 100, 6000)));
    ways.put("a mapping", new Way<>(channel, c -> c.map(MapMode.READ_WRITE, 0, 6000).put(NEW)));
    ways.put("a mapping that extends", new Way<>(channel, c -> c.map(MapMode.PRIVATE, 0, 30_000)));
    ways.put(
        "TRUNCATE_EXISTING",
        new Way<>(path -> FileChannel.open(path, WRITE, TRUNCATE_EXISTING), FileChannel::size));
    ways.put(
        "an asynchronous write",
        new Way<>(
            path -> AsynchronousFileChannel.open(path, WRITE),
            c -> c.write(ByteBuffer.wrap(NEW), 10).get()));
    ways.put(
        "a channel of a directory stream",
        new Way<>(OwnChanges::throughDirectory, c -> c.write(ByteBuffer.wrap(NEW))));
  }

  private static FileChannel throughDirectory(Path path) throws IOException {
    try (SecureDirectoryStream<Path> folder =
        (SecureDirectoryStream<Path>) Files.newDirectoryStream(path.toAbsolutePath().getParent())) {
      return (FileChannel) folder.newByteChannel(path.getFileName(), Set.of(WRITE));
    }
  }

  private static void truncateThenGrow(Sample sample) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(sample.path.toFile(), "rw")) {
      sample.warm();
      file.setLength(5000);
      file.setLength(Sample.SIZE);
      sample.expect(Arrays.copyOf(Arrays.copyOf(sample.original, 5000), Sample.SIZE));
    }
  }

  private static void appendToLastBlock(Sample sample) throws Exception {
    ByteBuffer expected = ByteBuffer.allocate(3 * Sample.SIZE).put(sample.original);
    try (FileChannel appender = FileChannel.open(sample.path, APPEND)) {
      for (int length : new int[] {1, 100, 3295, 1, 5000}) {
        sample.warm();
        appender.write(ByteBuffer.wrap(NEW, 0, length));
        expected.put(NEW, 0, length);
        sample.expect(Arrays.copyOf(expected.array(), expected.position()));
      }
    }
  }

  private static void replace(Sample sample, Change<Path> replacement) throws Exception {
    byte[] other = Sample.bytes(2, Sample.SIZE);
    replacement.make(Files.write(Path.of(sample.path + ".new"), other));
    Expect.bytes("a new descriptor", Files.readAllBytes(sample.path), other);
    sample.expect(sample.original);
  }

  private static void reuseInode(Sample sample) throws Exception {
    sample.close();
    for (int seed = 0; seed < 50; seed++) {
      Files.delete(sample.path);
      byte[] next = Sample.bytes(seed, Sample.SIZE);
      Files.write(sample.path, next);
      Expect.bytes("the next file", Files.readAllBytes(sample.path), next);
    }
  }

  private static void earlierWriter(Sample sample) throws Exception {
    Path before = Files.write(outside(sample), sample.original);
    try (FileChannel writer = FileChannel.open(before, WRITE);
        FileChannel reader = FileChannel.open(Files.move(before, sample.path, ATOMIC_MOVE))) {
      Expect.bytes("before", Sample.read(reader), sample.original);
      writer.write(ByteBuffer.wrap(NEW));
      Expect.bytes("after", Sample.read(reader), ByteBuffer.wrap(sample.original).put(NEW).array());
    }
  }

  private static void mapping(Sample sample) throws Exception {
    MappedByteBuffer mapping;
    try (FileChannel channel = FileChannel.open(sample.path, READ, WRITE)) {
      mapping = channel.map(MapMode.READ_WRITE, 0, Sample.SIZE).slice();
    }
    for (int seed = 0; seed < 3; seed++) {
      System.gc();
      mapping.put(0, Sample.bytes(seed, Sample.SIZE));
      sample.expect(Sample.bytes(seed, Sample.SIZE));
    }
    mapping = null;
    for (long before = Sample.count("calls_saved"); Sample.count("calls_saved") == before; ) {
      System.gc();
      sample.expect(Sample.bytes(2, Sample.SIZE));
    }
  }

  private static Path source() throws IOException {
    return Files.write(Path.of("source"), NEW);
  }

  private static Path outside(Sample sample) {
    return Path.of("outside-" + sample.path.getFileName());
  }
}
