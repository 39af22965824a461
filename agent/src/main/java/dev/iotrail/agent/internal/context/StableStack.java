package dev.iotrail.agent.internal.context;

import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The part of a stack that identifies a call site, without all that varies from call to call or
 * from run to run: the agent, the insides of reflection and of the JDK's file classes, and the
 * numbers in generated names.
 */
final class StableStack {
  private static final String AGENT = "dev.iotrail.agent.internal.";
  private static final Set<String> FILE_CLASSES =
      Set.of(
          "java.io.RandomAccessFile",
          "java.io.FileInputStream",
          "java.io.FileOutputStream",
          "java.io.FileDescriptor",
          "java.io.UnixFileSystem",
          "java.io.File");

  /** What follows one of these in a class's name is a counter or a random number. */
  private static final List<String> GENERATED =
      List.of("CGLIB$$", "ByGuice$$", "$ByteBuddy$", "$HibernateProxy$", "$MockitoMock$", "_$$_");

  /** Innermost first. */
  final List<Frame> frames = new ArrayList<>();

  /** A hash of each frame's names and position. */
  final long[] frameHashes;

  final long signature;

  /** How many raw frames decided it; {@code Integer.MAX_VALUE} if the stack's end did. */
  final int rawFramesUsed;

  StableStack(List<RawFrame> raw, int depth) {
    frameHashes = new long[Math.min(depth, raw.size())];
    int entry = entryIntoJdk(raw);
    int next = Math.max(entry, 0);
    long hash = 0;
    for (; next < raw.size() && frames.size() < depth; next++) {
      RawFrame frame = raw.get(next);
      if (!isLeftOut(frame)) {
        hash = Hashes.add(hash, add(frame, next == entry));
      }
    }
    signature = hash;
    rawFramesUsed = frames.size() < depth ? Integer.MAX_VALUE : next + 1;
  }

  /** For native frames, which are stable as they are. */
  StableStack(List<Frame> stable) {
    frameHashes = new long[stable.size()];
    long hash = 0;
    for (Frame frame : stable) {
      frameHashes[frames.size()] = Hashes.add(Hashes.add(0, frame.type()), frame.method());
      hash = Hashes.add(hash, frameHashes[frames.size()]);
      frames.add(frame);
    }
    signature = hash;
    rawFramesUsed = Integer.MAX_VALUE;
  }

  static boolean isAgent(String className) {
    return className.startsWith(AGENT) || className.startsWith("java.lang.IotrailBridge");
  }

  /** The outermost frame of the file classes at the top of the stack, or -1. */
  private static int entryIntoJdk(List<RawFrame> raw) {
    int entry = -1;
    for (int i = 0; i < raw.size(); i++) {
      String name = raw.get(i).element().getClassName();
      if (isFileClass(name)) {
        entry = i;
      } else if (!isAgent(name)) {
        break;
      }
    }
    return entry;
  }

  private static boolean isFileClass(String name) {
    int nested = name.indexOf('$');
    return name.startsWith("sun.nio.ch.")
        || name.startsWith("sun.nio.fs.")
        || isMemoryAccess(name)
        || name.equals("jdk.internal.ref.PhantomCleanable")
        || name.startsWith("jdk.internal.ref.CleanerImpl$")
        || FILE_CLASSES.contains(nested < 0 ? name : name.substring(0, nested));
  }

  /** Buffers, segments and the variable handles behind them. */
  private static boolean isMemoryAccess(String name) {
    return (name.startsWith("java.nio.") && name.indexOf('.', "java.nio.".length()) < 0)
        || name.startsWith("jdk.internal.misc.ScopedMemoryAccess")
        || name.startsWith("jdk.internal.foreign.")
        || name.startsWith("java.lang.foreign.")
        || name.startsWith("java.lang.invoke.VarHandle")
        || name.startsWith("java.lang.invoke.MemoryAccessVarHandle");
  }

  private static boolean isLeftOut(RawFrame frame) {
    String name = frame.element().getClassName();
    return isAgent(name) || name.startsWith("jdk.internal.reflect.") || frame.type().isHidden();
  }

  /** The line within the JDK's entry method is dropped: {@code readInt} is one call, not four. */
  private long add(RawFrame raw, boolean isEntry) {
    StackTraceElement element = raw.element();
    String type = stableName(element.getClassName());
    boolean generated = !type.equals(element.getClassName());
    int line = isEntry ? 0 : Math.max(0, element.getLineNumber());
    boolean needsIndex = line == 0 && !isEntry && !generated && !element.isNativeMethod();
    long position = needsIndex ? -1L - raw.bytecodeIndex() : line;
    long hash = Hashes.add(Hashes.add(Hashes.add(0, type), element.getMethodName()), position);
    String source = element.getFileName();
    frameHashes[frames.size()] = hash;
    frames.add(new Frame(type, element.getMethodName(), source == null ? "" : source, line));
    return hash;
  }

  static String stableName(String name) {
    if (name.indexOf('$') < 0) {
      return name;
    }
    if (name.startsWith("$Proxy", name.lastIndexOf('.') + 1)) {
      return "jdk.proxy.$Proxy";
    }
    for (String marker : GENERATED) {
      int at = name.indexOf(marker);
      if (at >= 0) {
        return name.substring(0, at + marker.length());
      }
    }
    return name;
  }
}
