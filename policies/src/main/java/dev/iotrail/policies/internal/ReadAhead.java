package dev.iotrail.policies.internal;

/** Decides what to fetch beyond a read. One thread uses it at a time. */
public interface ReadAhead {
  /**
   * Sees one read, after its own blocks were referenced, and sets {@code window} to the blocks of
   * the same file that should be resident. The caller skips those that already are.
   */
  void plan(Read read, Window window);

  /** One read call. Files and contexts are numbered as in a reference. */
  final class Read {
    public int file;
    public int context;

    /** The first and last blocks that the call touched. */
    public long first;

    public long last;

    /** The file's length in blocks. No window passes it. */
    public long fileBlocks;

    /** Whether any of the call's blocks was not resident. */
    public boolean missed;

    /**
     * Whether any of them was not, or had been fetched ahead and is now used for the first time.
     */
    public boolean wantedDevice;

    /** Whether this is the first read since the file was opened. */
    public boolean afterOpen;

    /** Whether a window is honoured only when the call missed, as in the live cache. */
    public boolean onlyOnMiss;
  }

  /** The blocks from {@code start} up to, but without, {@code end}. Empty means none. */
  final class Window {
    public long start;
    public long end;

    /** Whether it ends at the first resident block, beyond which it would take another request. */
    public boolean oneRequest;
  }
}
