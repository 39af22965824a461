package dev.iotrail.analysis.internal.profile;

import dev.iotrail.policies.Reference;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.Legend;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A trace's profile and its block stream, and the way from a reference to its profiles. */
public final class ProfiledTrace implements Closeable {
  private final Profile profile;
  private final BlockStream stream;
  private final ReadLog reads;
  private final int[] contextIndexes;
  private final int[] fileIndexes;

  ProfiledTrace(Profile profile, BlockStream stream, ReadLog reads) {
    this.reads = reads;
    this.profile = profile;
    this.stream = stream;
    // A list of keys has its one file and context even if it is empty.
    Legend legend =
        stream.references() == 0 ? new Legend(List.of(), List.of(), List.of()) : stream.legend();
    this.contextIndexes =
        legend.contexts().stream().mapToInt(c -> profile.contextIndex(c.id())).toArray();
    this.fileIndexes =
        legend.files().stream().mapToInt(file -> profile.fileIndex(file.id())).toArray();
  }

  public Profile profile() {
    return profile;
  }

  public BlockStream stream() {
    return stream;
  }

  /** The place of the reference's context in {@link Profile#contexts()}. */
  public int contextIndex(Reference reference) {
    return contextIndexes[reference.context()];
  }

  /** The place in {@link Profile#files()} of the file with this number in the stream. */
  public int fileIndex(int file) {
    return fileIndexes[file];
  }

  public long bytes(long blocks) {
    return blocks * stream.blockSize();
  }

  public ReadLog reads() {
    return reads;
  }

  @Override
  public void close() throws IOException {
    try (stream) {
      reads.close();
    }
  }
}
