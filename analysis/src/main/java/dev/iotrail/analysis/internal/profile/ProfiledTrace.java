package dev.iotrail.analysis.internal.profile;

import dev.iotrail.policies.Reference;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.Legend;
import java.util.List;

/** A trace's profile and its block stream, and the way from a reference to its profiles. */
public final class ProfiledTrace {
  private final Profile profile;
  private final BlockStream stream;
  private final int[] contextIndexes;
  private final int[] fileIndexes;

  ProfiledTrace(Profile profile, BlockStream stream) {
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

  /** Whether the reference is an access through a mapping, which the live cache cannot serve. */
  public boolean isMapped(Reference reference) {
    if (profile.total().mappedAccesses() == 0) {
      return false;
    }
    CallTotals usage =
        profile.facts().hasContexts()
            ? profile.contexts().get(contextIndex(reference)).usage()
            : profile.files().get(fileIndex(reference.file())).usage();
    return usage.mappedAccesses() > usage.reads() + usage.writes();
  }
}
