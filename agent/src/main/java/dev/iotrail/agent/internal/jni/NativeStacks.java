package dev.iotrail.agent.internal.jni;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.context.RawFrame;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.symbols.NativeFrames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the numbers of the stacks in {@code stacks.h} into call sites. */
final class NativeStacks {
  private static final int NO_STACK = 0;
  private static final int OTHER_STACKS = 1 << 15;

  // The fields of a struct stack.
  private static final int WORD_COUNT = 8;
  private static final int IS_JAVA = 12;
  private static final int CODE_VERSION = 13;
  private static final int WORDS = 16;

  private static final int MOST_REMEMBERED = 8192;
  private static final int NATIVE_METHOD = -2;

  private final Contexts contexts;
  private final @Nullable CallSite[] sites = new CallSite[OTHER_STACKS + 1];

  /** For a native stack, the thread that its entry in {@link #sites} names. */
  private final @Nullable String[] siteThreads = new String[OTHER_STACKS + 1];

  private final Map<String, CallSite> byStackAndThread = new RecentMap<>(MOST_REMEMBERED);

  /** By address, above which is the version of the loaded code. The agent's own are empty. */
  private final Map<Long, Optional<Frame>> frames = new RecentMap<>(MOST_REMEMBERED);

  NativeStacks(Contexts contexts) {
    this.contexts = contexts;
  }

  /** The call site of a stack on a thread of this name. */
  CallSite site(int number, String thread) {
    CallSite site = sites[number];
    String named = siteThreads[number];
    if (site != null && (named == null || named.equals(thread))) {
      return site;
    }
    long stack = NativeLibrary.stackAddress(number);
    if (number == OTHER_STACKS) {
      site = contexts.others();
    } else if (number != NO_STACK && RawMemory.unsignedByte(stack + IS_JAVA) != 0) {
      site = contexts.ofJavaFrames(javaFrames(stack));
    } else {
      site = nativeSite(number, stack, thread);
      siteThreads[number] = thread;
    }
    sites[number] = site;
    return site;
  }

  private CallSite nativeSite(int number, long stack, String thread) {
    String key = number + " " + thread;
    CallSite site = byStackAndThread.get(key);
    if (site == null) {
      List<Frame> all = stack == 0 ? new ArrayList<>() : nativeFrames(stack);
      site = contexts.ofNativeFrames(all, NativeFrames.ofThread(thread));
      byStackAndThread.put(key, site);
    }
    return site;
  }

  private static List<RawFrame> javaFrames(long stack) {
    List<RawFrame> all = new ArrayList<>();
    for (int i = 0; i < RawMemory.integer(stack + WORD_COUNT); i += 2) {
      long method = word(stack, i);
      int bytecode = (int) word(stack, i + 1);
      Class<?> type = NativeLibrary.classOf(method);
      StackTraceElement element =
          type == null
              ? new StackTraceElement("iotrail", "(an unloaded method)", null, NATIVE_METHOD)
              : new StackTraceElement(
                  type.getName(),
                  Objects.requireNonNullElse(NativeLibrary.nameOf(method), ""),
                  NativeLibrary.sourceOf(type),
                  bytecode < 0 ? NATIVE_METHOD : NativeLibrary.lineOf(method, bytecode));
      if (!isLeftOutOfBacktraces(element)) {
        all.add(new RawFrame(type == null ? Object.class : type, element, bytecode));
      }
    }
    if (all.isEmpty() || !all.get(0).element().isNativeMethod()) {
      Frame call = NativeFrames.DOWNCALL;
      StackTraceElement element =
          new StackTraceElement(call.type(), call.method(), null, NATIVE_METHOD);
      all.add(0, new RawFrame(Object.class, element, 0));
    }
    return all;
  }

  /** The tool interface also shows the JDK's hidden methods, of which these are the usual ones. */
  private static boolean isLeftOutOfBacktraces(StackTraceElement element) {
    String type = element.getClassName();
    return (type.startsWith("java.lang.invoke.") && type.endsWith("$Holder"))
        || type.startsWith("jdk.internal.foreign.abi.")
        || type.equals("jdk.internal.vm.Continuation")
        || type.equals("java.lang.VirtualThread$VThreadContinuation$1")
        || (type.equals("java.lang.Thread") && element.getMethodName().equals("runWith"));
  }

  private List<Frame> nativeFrames(long stack) {
    long version = (long) RawMemory.unsignedByte(stack + CODE_VERSION) << (Long.SIZE - Byte.SIZE);
    List<Frame> all = new ArrayList<>();
    for (int i = 0; i < RawMemory.integer(stack + WORD_COUNT); i++) {
      long address = word(stack, i);
      Optional<Frame> frame = frames.get(version | address);
      if (frame == null) {
        frame = frameAt(address);
        frames.put(version | address, frame);
      }
      if (frame.isEmpty()) {
        // A stream's hook has libc's frames above it, and then another hook's.
        all.clear();
      } else if (!frame.get().type().isEmpty()) {
        all.add(frame.get());
      }
    }
    return all;
  }

  private static Optional<Frame> frameAt(long address) {
    byte[] symbol = NativeLibrary.symbolOf(address);
    if (symbol == null) {
      return Optional.empty();
    }
    String[] parts = new String(symbol, UTF_8).split("\0", -1);
    return Optional.of(NativeFrames.of(parts[0], parts[1], parts[2]));
  }

  private static long word(long stack, int index) {
    return RawMemory.word(stack + WORDS + (long) index * Long.BYTES);
  }
}
