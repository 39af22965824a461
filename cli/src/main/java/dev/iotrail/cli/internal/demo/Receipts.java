package dev.iotrail.cli.internal.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The shop's journal of receipts, which must reach the disk. */
final class Receipts implements AutoCloseable {
  static final String FILE = "receipts.log";

  private final FileChannel journal;
  private final int batch;
  private final StringBuilder waiting = new StringBuilder();
  private int receipts;

  /** It syncs after every {@code batch} receipts. */
  Receipts(Path folder, int batch) throws IOException {
    this.journal =
        FileChannel.open(
            folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    this.batch = batch;
  }

  void add(int customer) throws IOException {
    waiting
        .append("receipt ")
        .append(++receipts)
        .append(" for customer ")
        .append(customer)
        .append('\n');
    if (receipts % batch == 0) {
      save();
    }
  }

  @Override
  public void close() throws IOException {
    try (journal) {
      save();
    }
  }

  private void save() throws IOException {
    for (ByteBuffer text = UTF_8.encode(waiting.toString()); text.hasRemaining(); ) {
      journal.write(text);
    }
    waiting.setLength(0);
    journal.force(false);
  }
}
