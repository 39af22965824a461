package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.CLibrary;
import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.access.RawMemory;
import java.lang.invoke.MethodHandle;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Hints and questions to Linux's page cache. None of them can discard data, which is why there is
 * no {@code MADV_DONTNEED}. Loading this class binds them, and fails if the JVM cannot.
 */
public final class PageCache {
  /** How the kernel reads ahead, for a descriptor or a mapping. */
  public enum ReadAheadAdvice {
    NORMAL(0),
    RANDOM(1),
    SEQUENTIAL(2);

    private final int code;

    ReadAheadAdvice(int code) {
      this.code = code;
    }
  }

  /**
   * What the cache holds of a range.
   *
   * @param unwritten pages that are dirty or being written
   */
  public record Pages(long cached, long unwritten) {}

  private static final int WILLNEED = 3;
  private static final int FADV_DONTNEED = 4;
  private static final int MADV_PAGEOUT = 21;
  private static final int MADV_POPULATE_READ = 22;
  private static final int SYS_CACHESTAT = 451;
  private static final int F_GETFL = 3;
  private static final int PAGE = 4096;

  /** The JDK makes new code for a handle after 127 calls, which must not fall to a host thread. */
  private static final int CALLS_TO_SETTLE = 130;

  private static final MethodHandle FADVISE = CLibrary.function("posix_fadvise");
  private static final MethodHandle MADVISE = CLibrary.function("madvise");
  private static final MethodHandle MINCORE = CLibrary.function("mincore");
  private static final MethodHandle SYSCALL = CLibrary.function("syscall");
  private static final MethodHandle FCNTL = CLibrary.function("fcntl");

  private PageCache() {}

  /** Links the calls, and throws {@link IllegalStateException} unless pages are of 4 KiB. */
  public static void prepare() {
    int page = call(CLibrary.function("getpagesize"), 0, 0, 0, 0, 0);
    if (page != PAGE) {
      throw new IllegalStateException("this kernel's pages are of " + page + " bytes, not " + PAGE);
    }
    for (int i = 0; i < CALLS_TO_SETTLE; i++) {
      fetch(-1, 0, 1);
      canPageOut();
      pagesOf(-1, 0, 1);
      residentAt(0, 0);
      openMode(-1);
    }
  }

  public static void advise(int descriptor, ReadAheadAdvice advice) {
    call(FADVISE, descriptor, 0, 0, advice.code, 0);
  }

  /** Starts to read a range, and does not wait for it. */
  public static void fetch(int descriptor, long offset, long length) {
    call(FADVISE, descriptor, offset, length, WILLNEED, 0);
  }

  /** Drops the clean, unmapped pages of a range, and starts to write its dirty ones. */
  public static void drop(int descriptor, long offset, long length) {
    call(FADVISE, descriptor, offset, length, FADV_DONTNEED, 0);
  }

  /** Null where Linux will not say: before 6.5, and for some files that the user cannot write. */
  public static @Nullable Pages pagesOf(int descriptor, long offset, long length) {
    // A struct cachestat_range, and then a struct cachestat.
    long range = RawMemory.allocate(7L * Long.BYTES);
    long counts = range + 2L * Long.BYTES;
    try {
      RawMemory.putWords(range, offset, length);
      return call(SYSCALL, SYS_CACHESTAT, descriptor, range, counts, 0) != 0
          ? null
          : new Pages(
              RawMemory.word(counts),
              RawMemory.word(counts + Long.BYTES) + RawMemory.word(counts + 2L * Long.BYTES));
    } finally {
      RawMemory.free(range);
    }
  }

  /** Null if the descriptor is closed. */
  public static @Nullable OpenMode openMode(int descriptor) {
    int flags = call(FCNTL, descriptor, F_GETFL, 0, 0, 0);
    return flags < 0 ? null : OpenMode.ofFlags(flags);
  }

  public static void adviseAt(long address, long length, ReadAheadAdvice advice) {
    call(MADVISE, address, length, advice.code, 0, 0);
  }

  public static void fetchAt(long address, long length) {
    call(MADVISE, address, length, WILLNEED, 0, 0);
  }

  /**
   * Drops pages that are resident. Linux finds only those in the page table, so they go there
   * first.
   */
  public static void dropAt(long address, long length) {
    call(MADVISE, address, length, MADV_POPULATE_READ, 0, 0);
    call(MADVISE, address, length, MADV_PAGEOUT, 0, 0);
  }

  /** False before Linux 5.4. */
  public static boolean canPageOut() {
    return call(MADVISE, 0, 0, MADV_PAGEOUT, 0, 0) == 0;
  }

  /** Which pages from this address on are resident; none if it is not mapped. */
  public static BitSet residentAt(long address, int pages) {
    BitSet resident = new BitSet(pages);
    long vector = RawMemory.allocate(pages + 1L);
    try {
      if (call(MINCORE, address, (long) pages * PAGE, vector, 0, 0) == 0) {
        for (int page = 0; page < pages; page++) {
          resident.set(page, (RawMemory.unsignedByte(vector + page) & 1) != 0);
        }
      }
      return resident;
    } finally {
      RawMemory.free(vector);
    }
  }

  private static int call(MethodHandle function, long a, long b, long c, long d, long e) {
    try {
      return (int) function.invokeExact(a, b, c, d, e);
    } catch (Throwable failure) {
      throw JdkAccess.rethrow(failure);
    }
  }
}
