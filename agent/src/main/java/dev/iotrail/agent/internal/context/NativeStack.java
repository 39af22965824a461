package dev.iotrail.agent.internal.context;

import dev.iotrail.agent.internal.access.Jvm;
import dev.iotrail.agent.internal.access.RawMemory;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the current thread's machine stack on x86-64 HotSpot, without decoding it. A compiled
 * frame counts by its return address and the number of its compilation, since addresses are reused;
 * an interpreted one by its class, method and bytecode. Equal hashes so mean equal Java stacks,
 * until one of the classes is unloaded or redefined, whereas one Java stack has a new hash whenever
 * part of it is compiled anew.
 *
 * <p>It cannot crash the JVM, even on a frame that it misreads: it reads only the thread's record,
 * the live part of the thread's stack and the committed code heaps, checks each address against
 * those bounds, and follows no other pointer. A walk that does not arrive at the thread's first
 * frame gives {@link #UNKNOWN}.
 */
final class NativeStack {
  static final long UNKNOWN = 0;

  // Slots of a frame, from its frame pointer. HotSpot exports only some of them.
  private static final int RETURN_ADDRESS = 8;
  private static final int CALLERS_SP = -8;
  private static final int METHOD = -3 * 8;
  private static final int CLASS_OBJECT = -4 * 8;
  private static final int CALL_WRAPPER = -6 * 8;
  private static final int BYTECODE = -8 * 8;

  private static final int MAX_FRAMES = 2048;

  /** Covers the frames of the copying call, which the next call will overwrite. */
  private static final int COPIED_WORDS = 112;

  private static final int ANCHOR_WORDS = 3;
  private static final long ANCHOR = VmTables.place("JavaThread::_anchor");
  private static final long WRAPPERS_ANCHOR = VmTables.place("JavaCallWrapper::_anchor");
  private static final long LAST_SP = VmTables.place("JavaFrameAnchor::_last_Java_sp");
  private static final long LAST_PC = VmTables.place("JavaFrameAnchor::_last_Java_pc");
  private static final long LAST_FP = VmTables.place("JavaFrameAnchor::_last_Java_fp");
  private static final long STACK_BASE =
      VmTables.place("JavaThread::_stack_base", "Thread::_stack_base");
  private static final long STACK_SIZE =
      VmTables.place("JavaThread::_stack_size", "Thread::_stack_size");
  private static final long FRAME_WORDS = VmTables.placeOfInt("CodeBlob::_frame_size");
  private static final long COMPILATION = VmTables.placeOfInt("nmethod::_compile_id");
  private static final long STUBS = VmTables.placeOfInt("nmethod::_stub_offset");
  private static final long ORIGINAL_PC = VmTables.placeOfInt("nmethod::_orig_pc_offset");
  private static final long CALL_FROM_VM =
      RawMemory.word(VmTables.place("StubRoutines::_call_stub_return_address"));
  private static final long INTERPRETER =
      RawMemory.word(VmTables.place("AbstractInterpreter::_code"));
  private static final long INTERPRETER_START =
      RawMemory.word(INTERPRETER + VmTables.place("StubQueue::_stub_buffer"));
  private static final long INTERPRETER_END =
      INTERPRETER_START
          + RawMemory.integer(INTERPRETER + VmTables.placeOfInt("StubQueue::_buffer_limit"));

  /** Reused, since a new array for each walk would push the host's data out of the cache. */
  private static final long[] @Nullable [] COPIES = new long[256][];

  private NativeStack() {}

  /** Its part of {@link VmLayout}. */
  static long[] layout() {
    return new long[] {
      LAST_FP,
      LAST_PC,
      WRAPPERS_ANCHOR,
      FRAME_WORDS,
      COMPILATION,
      STUBS,
      ORIGINAL_PC,
      CALL_FROM_VM,
      INTERPRETER_START,
      INTERPRETER_END
    };
  }

  static long hash() {
    long thread = Jvm.threadRecord(Thread.currentThread());
    if (thread == 0) {
      return UNKNOWN;
    }
    long base = RawMemory.word(thread + STACK_BASE);
    long limit = base - RawMemory.word(thread + STACK_SIZE);
    long[] copy = copyFor(Thread.currentThread().getId(), thread);
    long sp = 0;
    long pc = 0;
    long fp = 0;
    // One call site twice, so that the second call copies the frames that the first one found.
    for (int call = 0; call < 2; call++) {
      RawMemory.copyInNativeCall(
          call == 0 ? thread + ANCHOR : sp, copy, call == 0 ? ANCHOR_WORDS : COPIED_WORDS);
      if (call == 0) {
        sp = Long.reverseBytes(copy[(int) LAST_SP / Long.BYTES]);
        pc = Long.reverseBytes(copy[(int) LAST_PC / Long.BYTES]);
        fp = Long.reverseBytes(copy[(int) LAST_FP / Long.BYTES]);
        if (sp <= limit || sp > base - COPIED_WORDS * Long.BYTES) {
          return UNKNOWN;
        }
      }
    }
    return walk(copy, base, sp, pc, fp);
  }

  /** The word after the copy names its owner, which no other live thread can be. */
  private static long[] copyFor(long id, long thread) {
    int slot = (int) id & (COPIES.length - 1);
    long[] copy = COPIES[slot];
    if (copy == null || copy[COPIED_WORDS] != thread) {
      copy = new long[COPIED_WORDS + 1];
      copy[COPIED_WORDS] = thread;
      COPIES[slot] = copy;
    }
    return copy;
  }

  private static long walk(long[] copy, long base, long top, long firstPc, long firstFp) {
    long hash = 0;
    long sp = top;
    long pc = firstPc;
    long fp = firstFp;
    for (int frame = 0; frame < MAX_FRAMES; frame++) {
      if (pc >= INTERPRETER_START && pc < INTERPRETER_END) {
        long method = read(copy, top, base, fp + METHOD);
        // Backtraces omit hidden classes, so nothing else notices when one is unloaded.
        method ^= Long.rotateLeft(read(copy, top, base, fp + CLASS_OBJECT), Integer.SIZE);
        hash = Hashes.add(hash, method * Hashes.ODD + read(copy, top, base, fp + BYTECODE));
        sp = read(copy, top, base, fp + CALLERS_SP);
        pc = read(copy, top, base, fp + RETURN_ADDRESS);
        fp = read(copy, top, base, fp);
      } else if (pc == CALL_FROM_VM) {
        // Native frames follow; the wrapper knows where the Java frames go on.
        long anchor = read(copy, top, base, fp + CALL_WRAPPER) + WRAPPERS_ANCHOR;
        if (anchor <= fp || anchor > base - ANCHOR_WORDS * Long.BYTES) {
          return UNKNOWN;
        }
        sp = read(copy, top, base, anchor + LAST_SP);
        if (sp == 0) {
          return hash;
        }
        fp = read(copy, top, base, anchor + LAST_FP);
        pc = read(copy, top, base, anchor + LAST_PC);
        pc = pc != 0 ? pc : read(copy, top, base, sp - Long.BYTES);
      } else {
        long blob = CodeHeap.blobAt(pc);
        int words = blob == CodeHeap.NONE ? 0 : RawMemory.integer(blob + FRAME_WORDS);
        if (words <= 0) {
          return UNKNOWN;
        }
        hash = Hashes.add(hash, RawMemory.integer(blob + COMPILATION) * Hashes.ODD + pc);
        if (pc >= blob + RawMemory.integer(blob + STUBS)) {
          // Deoptimized: it returns to a handler, and has put its true address aside.
          long original = sp + RawMemory.integer(blob + ORIGINAL_PC);
          hash = Hashes.add(hash, read(copy, top, base, original));
        }
        sp += (long) words * Long.BYTES;
        pc = read(copy, top, base, sp - Long.BYTES);
        fp = read(copy, top, base, sp - 2 * Long.BYTES);
      }
    }
    return UNKNOWN;
  }

  /** A word of the live stack. Outside it the answer is 0, which is no code and ends the walk. */
  private static long read(long[] copy, long top, long base, long address) {
    if (address < top || address > base - Long.BYTES) {
      return 0;
    }
    long index = (address - top) >>> 3;
    return index < COPIED_WORDS ? Long.reverseBytes(copy[(int) index]) : RawMemory.word(address);
  }
}
