package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Another process changes a cached file. */
record OutsideChanges(Outsider outsider) {
  private static final long STATED_INTERVAL_MILLIS = 1000;

  /** These need an interval so long that it cannot be what shows the change. */
  void addTo(Scenarios scenarios) {
    scenarios.add("an outside rewrite is seen at the next open", this::nextOpen);
    scenarios.add("so is one between two writes of this JVM", this::betweenOwnWrites);
    scenarios.add("so is each of many in one tick of the clock", this::quickSuccession);
    scenarios.add("an outside append is seen at once at the end", this::growth);
    scenarios.add("processes take turns under a lock", this::turns);
    scenarios.add("an asynchronous lock drops the blocks", this::asynchronousLock);
    scenarios.add("the host's lock stays held", this::lockStaysHeld);
  }

  void addWithinInterval(Scenarios scenarios) {
    scenarios.add("an outside rewrite is seen within the interval", this::withinInterval);
    scenarios.add("also while this JVM writes the file", this::withinIntervalWhileWriting);
  }

  private void nextOpen(Sample sample) throws Exception {
    sample.settle();
    outsider.rewrite(sample.path, 5);
    Expect.bytes("after an open", Files.readAllBytes(sample.path), Sample.bytes(5, Sample.SIZE));
    sample.expect(Sample.bytes(5, Sample.SIZE));
  }

  private void betweenOwnWrites(Sample sample) throws Exception {
    try (FileChannel writer = FileChannel.open(sample.path, WRITE)) {
      sample.settle();
      writer.write(ByteBuffer.allocate(1), 0);
      outsider.rewrite(sample.path, 6);
      writer.write(ByteBuffer.allocate(1), 0);
      Expect.bytes("after an open", Files.readAllBytes(sample.path), sample.truth());
    }
  }

  private void quickSuccession(Sample sample) throws Exception {
    for (int seed = 0; seed < 30; seed++) {
      outsider.rewrite(sample.path, seed);
      Expect.bytes("rewrite", Files.readAllBytes(sample.path), Sample.bytes(seed, Sample.SIZE));
    }
  }

  private void growth(Sample sample) throws Exception {
    sample.settle();
    ByteBuffer next = ByteBuffer.allocate(10);
    Expect.equal("at the end", sample.reader.read(next, Sample.SIZE), -1);
    outsider.append(sample.path, 42);
    Expect.equal("after the append", sample.reader.read(next, Sample.SIZE), 1);
    Expect.equal("the byte", next.get(0), (byte) 42);
  }

  private void turns(Sample sample) throws Exception {
    long first = ByteBuffer.wrap(sample.original).getLong();
    try (FileChannel channel = FileChannel.open(sample.path, READ, WRITE)) {
      for (int turn = 0; turn < 10; turn++) {
        sample.warm();
        outsider.increment(sample.path);
        Callable<FileLock> acquire = turn % 2 == 0 ? channel::lock : channel::tryLock;
        FileLock lock = acquire.call();
        ByteBuffer count = ByteBuffer.allocate(Long.BYTES);
        channel.read(count, 0);
        Expect.equal("count", count.getLong(0), first + 2 * turn + 1);
        channel.write(count.putLong(0, count.getLong(0) + 1).clear(), 0);
        lock.release();
      }
    }
  }

  private void asynchronousLock(Sample sample) throws Exception {
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(sample.path)) {
      sample.settle();
      outsider.rewrite(sample.path, 7);
      channel.lock(0, 1, true).get();
      sample.expect(Sample.bytes(7, Sample.SIZE));
    }
  }

  private void lockStaysHeld(Sample sample) throws Exception {
    try (FileChannel channel = FileChannel.open(sample.path, READ, WRITE)) {
      FileLock lock = channel.lock();
      channel.write(ByteBuffer.allocate(100), 50);
      sample.warm();
      channel.read(ByteBuffer.allocate(1), Sample.SIZE);
      Expect.equal("another process can lock", outsider.canLock(sample.path), false);
      lock.release();
      Expect.equal("another process can lock", outsider.canLock(sample.path), true);
    }
  }

  private void withinInterval(Sample sample) throws Exception {
    sample.settle();
    outsider.rewrite(sample.path, 8);
    Thread.sleep(STATED_INTERVAL_MILLIS);
    sample.expect(Sample.bytes(8, Sample.SIZE));
  }

  private void withinIntervalWhileWriting(Sample sample) throws Exception {
    byte[] expected = Sample.bytes(9, Sample.SIZE);
    try (FileChannel writer = FileChannel.open(sample.path, WRITE)) {
      sample.settle();
      outsider.rewrite(sample.path, 9);
      for (long tenth = 0; tenth < 10; tenth++) {
        writer.write(ByteBuffer.wrap(Arrays.copyOf(expected, 10)), 0);
        Sample.read(sample.reader);
        Thread.sleep(STATED_INTERVAL_MILLIS / 10);
      }
      sample.expect(expected);
    }
  }
}
