package dev.iotrail.internal.benchmark.steer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.BitSet;

/** Asks Linux, through {@code mincore}, which pages of a file it holds. */
public final class ResidentPages {
  private ResidentPages() {}

  /** The file must be shorter than 2 GiB. No page is touched. */
  public static BitSet of(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      MappedByteBuffer mapping = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      BitSet resident = new BitSet();
      for (int page = 0; (long) page * Script.BLOCK < channel.size(); page++) {
        resident.set(page, mapping.slice(page * Script.BLOCK, 1).isLoaded());
      }
      return resident;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
