package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * {@code ROUNDS}: readers race with writers. Every word of a record holds the record's number and
 * its version, so a reader can tell a stale byte, and one from another place.
 */
public final class Stress {
  /** Records straddle blocks, and writers share blocks but no record. */
  private static final int RECORD = 3000;

  private static final int RECORDS = 40;
  private static final int WRITERS = 2;

  private final Path table = Path.of("data/table");
  private final Path log = Path.of("data/log");
  private final AtomicIntegerArray begun = new AtomicIntegerArray(RECORDS);
  private final AtomicIntegerArray returned = new AtomicIntegerArray(RECORDS);
  private final AtomicInteger logged = new AtomicInteger();
  private final int rounds;

  private Stress(int rounds) {
    this.rounds = rounds;
  }

  public static void main(String[] args) throws Exception {
    new Stress(Integer.parseInt(args[0])).run();
    System.out.println("consistent");
  }

  private void run() throws Exception {
    Files.createDirectories(table.getParent());
    Files.write(log, new byte[0]);
    try (FileOutputStream out = new FileOutputStream(table.toFile())) {
      for (int record = 0; record < RECORDS; record++) {
        out.write(record(record, 0));
      }
    }
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < WRITERS; i++) {
      int writer = i;
      tasks.add(() -> write(writer));
      tasks.add(() -> read(writer));
      tasks.add(() -> read(WRITERS + writer));
    }
    tasks.addAll(List.of(this::append, this::follow, this::resize));
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Void> result : threads.invokeAll(tasks)) {
        result.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  private Void write(int writer) throws Exception {
    Random random = new Random(writer);
    try (RandomAccessFile file = new RandomAccessFile(table.toFile(), "rw")) {
      for (int round = 0; round < rounds / 2; round++) {
        int record = random.nextInt(RECORDS / WRITERS) * WRITERS + writer;
        int version = begun.incrementAndGet(record);
        if (random.nextBoolean()) {
          file.getChannel().write(ByteBuffer.wrap(record(record, version)), record * RECORD);
        } else {
          file.seek(record * RECORD);
          file.write(record(record, version));
        }
        returned.set(record, version);
      }
    }
    return null;
  }

  private Void read(int reader) throws Exception {
    Random random = new Random(100 + reader);
    ByteBuffer buffer = ByteBuffer.allocate(RECORD);
    int record = 0;
    for (int opens = 0; opens < 20; opens++) {
      try (RandomAccessFile file = new RandomAccessFile(table.toFile(), "r")) {
        for (int round = 0; round < rounds / 20; round++) {
          // Half of the readers scan, which brings read-ahead into the race.
          record = reader % 2 == 0 ? random.nextInt(RECORDS) : (record + 1) % RECORDS;
          int oldest = returned.get(record);
          if (random.nextBoolean()) {
            file.getChannel().read(buffer.clear(), record * RECORD);
          } else {
            file.seek(record * RECORD);
            buffer.clear().position(file.read(buffer.array()));
          }
          check(buffer, record, oldest, begun.get(record));
        }
      }
    }
    return null;
  }

  /** The kernel may tear a word that is being written, but not one that is at rest. */
  private static void check(ByteBuffer buffer, int record, int oldest, int newest) {
    Expect.equal("bytes read", buffer.position(), RECORD);
    for (int at = 0; at < RECORD; at += Long.BYTES) {
      Expect.equal("record", buffer.getInt(at), record);
      int version = buffer.getInt(at + Integer.BYTES);
      if (oldest >> 8 == newest >> 8 && (version < oldest || version > newest)) {
        throw new AssertionError(record + " has " + version + ", not " + oldest + " to " + newest);
      }
    }
  }

  private Void append() throws Exception {
    try (FileOutputStream out = new FileOutputStream(log.toFile(), true)) {
      for (int entry = 0; entry < rounds / 2; entry++) {
        out.write(ByteBuffer.allocate(Long.BYTES).putLong(entry).array());
        logged.incrementAndGet();
      }
    }
    return null;
  }

  private Void follow() throws Exception {
    ByteBuffer buffer = ByteBuffer.allocate(64);
    try (FileChannel channel = FileChannel.open(log)) {
      for (int round = 0; round < rounds; round++) {
        int entries = logged.get();
        int first = Math.max(0, entries - 3);
        channel.read(buffer.clear(), first * (long) Long.BYTES);
        buffer.flip();
        for (int entry = first; entry < entries; entry++) {
          Expect.equal("log entry", buffer.getLong(), (long) entry);
        }
      }
    }
    return null;
  }

  /** Truncates and regrows the table past its last record, which shares a block with the cut. */
  private Void resize() throws Exception {
    int end = RECORD * RECORDS;
    try (FileChannel channel = FileChannel.open(table, READ, WRITE)) {
      for (int round = 0; round < rounds / 50; round++) {
        channel.write(ByteBuffer.wrap(record(-1, round)), end);
        channel.read(ByteBuffer.allocate(RECORD), end);
        channel.truncate(end);
        channel.write(ByteBuffer.allocate(1), end + RECORD);
        ByteBuffer hole = ByteBuffer.allocate(RECORD);
        Expect.equal("bytes of the hole", channel.read(hole, end), RECORD);
        Expect.equal("the hole is zeros", Arrays.equals(hole.array(), new byte[RECORD]), true);
      }
    }
    return null;
  }

  private static byte[] record(int record, int version) {
    ByteBuffer bytes = ByteBuffer.allocate(RECORD);
    while (bytes.hasRemaining()) {
      bytes.putInt(record).putInt(version);
    }
    return bytes.array();
  }
}
