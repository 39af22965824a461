package dev.iotrail.policies.internal.readahead;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.internal.ReadAhead;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Files behind a cache that never fills, and a log of what is fetched ahead. */
final class Disk {
  private record Block(int file, long position) {}

  /** Each window as {@code READ:FIRST-LAST}, where READ is the last block of its read. */
  final List<String> windows = new ArrayList<>();

  final ReadAhead algorithm;
  int missedReads;

  private final Set<Block> resident = new HashSet<>();
  private final Set<Block> unused = new HashSet<>();
  private final ReadAhead.Read read = new ReadAhead.Read();
  private final ReadAhead.Window window = new ReadAhead.Window();

  Disk(String name) {
    this(name, 1000);
  }

  Disk(String name, int capacity) {
    algorithm = ReadAheads.create(name, capacity);
    open(0, 1_000_000, 0);
  }

  Disk onlyOnMiss() {
    read.onlyOnMiss = true;
    return this;
  }

  Disk open(int file, long blocks, int context) {
    read.file = file;
    read.fileBlocks = blocks;
    read.context = context;
    read.afterOpen = true;
    return this;
  }

  /** Empties the cache and the log. */
  Disk flush() {
    resident.clear();
    unused.clear();
    windows.clear();
    missedReads = 0;
    return this;
  }

  Disk scan(long first, long last) {
    for (long block = first; block <= last; block++) {
      read(block, block);
    }
    return this;
  }

  Disk read(long first, long last) {
    read.first = first;
    read.last = last;
    read.missed = load(first, last - first + 1);
    read.wantedDevice = read.missed;
    for (long block = first; block - first <= last - first; block++) {
      read.wantedDevice |= unused.remove(new Block(read.file, block));
    }
    missedReads += read.missed ? 1 : 0;
    algorithm.plan(read, window);
    read.afterOpen = false;
    if (window.start < window.end) {
      assertThat(window.start).isGreaterThan(last);
      assertThat(window.end).isLessThanOrEqualTo(read.fileBlocks);
      windows.add(last + ":" + window.start + "-" + (window.end - 1));
      for (long block = window.start; block < window.end; block++) {
        if (resident.add(new Block(read.file, block))) {
          unused.add(new Block(read.file, block));
        }
      }
    }
    return this;
  }

  private boolean load(long first, long count) {
    boolean missed = false;
    for (long i = 0; i < count; i++) {
      missed |= resident.add(new Block(read.file, first + i));
    }
    return missed;
  }
}
