package dev.iotrail.agent.internal.context;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A stack as HotSpot stores it in a {@code Throwable}: a chain of chunks, each with parallel arrays
 * of method numbers, bytecode indexes and classes. Hashing those is several times as fast as making
 * any kind of frame object.
 */
@SuppressWarnings("serial")
final class Backtrace extends Throwable implements Cloneable {
  private static final int METHODS = 0;
  private static final int INDEXES = 1;
  private static final int CLASSES = 2;
  private static final int NAMES = 3;
  private static final int INDEX_SHIFT = 16;

  /** Enough frames for several chunks. */
  private static final int PROBE_DEPTH = 70;

  private static final @Nullable Field CHUNKS = chunksField();

  /** Copied instead of constructed, so that JFR does not count it as an exception. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // It is never thrown.
  private static final Backtrace BLANK = new Backtrace();

  /** Where a chunk links to the next, which differs between versions; -1 if it was not found. */
  private static final int NEXT = findLink(PROBE_DEPTH);

  /** Whether this JVM's backtraces are laid out as expected, and agree with its stack walker. */
  static final boolean WORKS = NEXT >= 0 && agreesWithWalker(PROBE_DEPTH);

  private Backtrace() {
    // The constructor's own backtrace would keep the classes of the first caller alive.
    try {
      if (CHUNKS != null) {
        CHUNKS.set(this, null);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An empty one, for {@link #fillInStackTrace}. The caller fills it, which saves a frame. */
  static Backtrace blank() {
    try {
      return (Backtrace) BLANK.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The JVM leaves it empty, without a word, if the heap is full. */
  void requireFilled() {
    if (chunks() == null) {
      throw new OutOfMemoryError("no room for a backtrace");
    }
  }

  private static int findLink(int depth) {
    if (depth > 0) {
      return findLink(depth - 1);
    }
    Backtrace backtrace = blank();
    backtrace.fillInStackTrace();
    Object[] chunk = backtrace.chunks();
    for (int i = 0; chunk != null && i < chunk.length; i++) {
      if (chunk[i] instanceof Object[] next
          && next.length == chunk.length
          && next[METHODS] instanceof short[]) {
        return i;
      }
    }
    return -1;
  }

  private static boolean agreesWithWalker(int depth) {
    if (depth > 0) {
      return agreesWithWalker(depth - 1);
    }
    try {
      Backtrace backtrace = blank();
      backtrace.fillInStackTrace();
      List<RawFrame> mine = backtrace.frames();
      List<RawFrame> walked = StackWalk.frames(Integer.MAX_VALUE);
      if (mine.size() != walked.size() || backtrace.hash(1) == backtrace.hash(2)) {
        return false;
      }
      // The first frame is this method, at two different calls.
      for (int i = 1; i < mine.size(); i++) {
        if (!mine.get(i).isSamePlace(walked.get(i))) {
          return false;
        }
      }
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }

  /** A hash of the innermost {@code limit} frames, which is only good within this JVM. */
  long hash(int limit) {
    long hash = 0;
    int left = limit;
    for (Object[] chunk = chunks(); chunk != null && left > 0; chunk = (Object[]) chunk[NEXT]) {
      short[] methods = (short[]) chunk[METHODS];
      int[] indexes = (int[]) chunk[INDEXES];
      Object[] classes = (Object[]) chunk[CLASSES];
      long[] names = (long[]) chunk[NAMES];
      int count = Math.min(left, classes.length);
      for (int i = 0; i < count && classes[i] != null; i++) {
        long place = (long) System.identityHashCode(classes[i]) << 32 | (indexes[i] & 0xffffffffL);
        hash = Hashes.add(hash, place + (names[i] + methods[i]) * Hashes.ODD);
      }
      left -= count;
    }
    return hash;
  }

  /**
   * The innermost class that is a class loader, the JDK's code behind them, or with {@code
   * orForeign} not the JDK's or the agent's; or null.
   */
  @Nullable Class<?> firstLoaderClass(boolean orForeign) {
    for (Object[] chunk = chunks(); chunk != null; chunk = (Object[]) chunk[NEXT]) {
      for (Object frame : (Object[]) chunk[CLASSES]) {
        if (frame instanceof Class<?> type
            && (ClassLoading.mayLoad(type)
                || (orForeign
                    && type.getClassLoader() != null
                    && type.getClassLoader() != Backtrace.class.getClassLoader()))) {
          return type;
        }
      }
    }
    return null;
  }

  /** The classes of all frames, each once. */
  Set<Class<?>> classes() {
    Set<Class<?>> classes = new HashSet<>();
    for (Object[] chunk = chunks(); chunk != null; chunk = (Object[]) chunk[NEXT]) {
      for (Object type : (Object[]) chunk[CLASSES]) {
        if (type != null) {
          classes.add((Class<?>) type);
        }
      }
    }
    return classes;
  }

  /** The frames with their names, innermost first. */
  List<RawFrame> frames() {
    StackTraceElement[] elements = getStackTrace();
    List<RawFrame> frames = new ArrayList<>(elements.length);
    for (Object[] chunk = chunks(); chunk != null; chunk = (Object[]) chunk[NEXT]) {
      int[] indexes = (int[]) chunk[INDEXES];
      Object[] classes = (Object[]) chunk[CLASSES];
      for (int i = 0; i < classes.length && frames.size() < elements.length; i++) {
        StackTraceElement element = elements[frames.size()];
        frames.add(new RawFrame((Class<?>) classes[i], element, indexes[i] >>> INDEX_SHIFT));
      }
    }
    return frames;
  }

  private Object @Nullable [] chunks() {
    try {
      return CHUNKS != null && CHUNKS.get(this) instanceof Object[] first ? first : null;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Field chunksField() {
    try {
      Field field = Throwable.class.getDeclaredField("backtrace");
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException | RuntimeException e) {
      return null;
    }
  }
}
