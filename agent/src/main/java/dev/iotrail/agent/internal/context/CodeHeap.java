package dev.iotrail.agent.internal.context;

import dev.iotrail.agent.internal.access.RawMemory;

/**
 * One of HotSpot's heaps of compiled code. It reads only the committed part, which never shrinks,
 * so any address at all may be looked up.
 */
final class CodeHeap {
  static final long NONE = 0;

  private static final int FREE_SEGMENT = 0xff;

  /** More than any blob's header, and than the offset of any field that is read in one. */
  private static final int HEADER_ROOM = 512;

  private static final long MEMORY = VmTables.place("CodeHeap::_memory");
  private static final long SEGMENT_MAP = VmTables.place("CodeHeap::_segmap");
  private static final long SEGMENT_BITS = VmTables.placeOfInt("CodeHeap::_log2_segment_size");
  private static final long LOW = VmTables.place("VirtualSpace::_low");
  private static final long HIGH = VmTables.place("VirtualSpace::_high");
  private static final long BLOCK_HEADER = VmTables.sizeOf("HeapBlock");
  private static final CodeHeap[] HEAPS = all();

  private final long heap;
  private final long low;
  private final long segmentMap;
  private final int segmentBits;

  private CodeHeap(long heap) {
    this.heap = heap;
    low = RawMemory.word(heap + MEMORY + LOW);
    segmentMap = RawMemory.word(heap + SEGMENT_MAP + LOW);
    segmentBits = RawMemory.integer(heap + SEGMENT_BITS);
  }

  /** Its part of {@link VmLayout}. */
  static long[] layout() {
    long[] all = {BLOCK_HEADER};
    for (CodeHeap each : HEAPS) {
      long high = each.heap + MEMORY + HIGH;
      long mapHigh = each.heap + SEGMENT_MAP + HIGH;
      all = VmLayout.joined(all, each.low, high, each.segmentMap, mapHigh, each.segmentBits);
    }
    return all;
  }

  /** The blob of code that holds {@code pc}, whose header may be read; or {@link #NONE}. */
  static long blobAt(long pc) {
    for (CodeHeap heap : HEAPS) {
      long high = RawMemory.word(heap.heap + MEMORY + HIGH);
      if (pc >= heap.low && pc < high) {
        long blob = heap.find(pc);
        return blob + HEADER_ROOM <= high ? blob : NONE;
      }
    }
    return NONE;
  }

  /** Each segment's byte says how many segments to go back; the block's first one has 0. */
  private long find(long pc) {
    long segment = (pc - low) >>> segmentBits;
    if (segmentMap + segment >= RawMemory.word(heap + SEGMENT_MAP + HIGH)) {
      return NONE;
    }
    while (segment >= 0) {
      int back = RawMemory.unsignedByte(segmentMap + segment);
      if (back == 0) {
        return low + (segment << segmentBits) + BLOCK_HEADER;
      }
      if (back == FREE_SEGMENT) {
        break;
      }
      segment -= back;
    }
    return NONE;
  }

  private static CodeHeap[] all() {
    long list = RawMemory.word(VmTables.place("CodeCache::_heaps"));
    long elements = RawMemory.word(list + VmTables.place("GrowableArray<int>::_data"));
    CodeHeap[] heaps =
        new CodeHeap[RawMemory.integer(list + VmTables.placeOfInt("GrowableArrayBase::_len"))];
    for (int i = 0; i < heaps.length; i++) {
      heaps[i] = new CodeHeap(RawMemory.word(elements + (long) i * Long.BYTES));
    }
    return heaps;
  }
}
