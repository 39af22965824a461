package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.steer.Script.Action;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The calls of a trace that the page cache hears of.
 *
 * @param firstSizes by file, its size before the first call
 * @param dataBlocks the distinct blocks that were read or written
 */
record Calls(List<Call> all, List<Long> firstSizes, int dataBlocks) {
  /** For {@code OPEN} and {@code CUT}, the length is the file's size. */
  record Call(Action action, int file, long offset, long length, int context, long nanos) {}

  private static final Map<TraceOp, Action> ACTIONS =
      Map.of(
          TraceOp.OPEN, Action.OPEN,
          TraceOp.READ, Action.READ,
          TraceOp.WRITE, Action.WRITE,
          TraceOp.MAP_READ, Action.LOAD,
          TraceOp.MAP_WRITE, Action.STORE,
          TraceOp.SYNC, Action.SYNC,
          TraceOp.TRUNCATE, Action.CUT,
          TraceOp.DELETE, Action.CUT);

  static Calls read(Path trace) throws IOException {
    List<Call> all = new ArrayList<>();
    List<Long> firstSizes = new ArrayList<>();
    Map<Integer, Integer> numbers = new HashMap<>();
    Set<Long> blocks = new HashSet<>();
    try (TraceReader reader = TraceReader.open(trace)) {
      for (TraceEvent event = reader.nextOfAll(); event != null; event = reader.nextOfAll()) {
        Action action = ACTIONS.get(event.op());
        if (action == null) {
          continue;
        }
        if (numbers.putIfAbsent(event.file().id(), firstSizes.size()) == null) {
          firstSizes.add(action == Action.OPEN ? event.length() : 0);
        }
        int file = numbers.getOrDefault(event.file().id(), 0);
        long length = event.op() == TraceOp.DELETE ? 0 : event.length();
        all.add(
            new Call(
                action, file, event.offset(), length, event.context().id(), event.timeNanos()));
        if (action != Action.OPEN && action != Action.CUT) {
          for (long at = event.offset() & -Script.BLOCK;
              at < event.offset() + length;
              at += Script.BLOCK) {
            blocks.add(((long) file << Integer.SIZE) + at / Script.BLOCK);
          }
        }
      }
    }
    return new Calls(all, firstSizes, blocks.size());
  }

  /** Writes the calls without any hint. */
  void write(Path file) throws IOException {
    try (Script script = new Script(file, firstSizes)) {
      for (Call call : all) {
        script.add(call.action, call.file, call.offset, call.length);
      }
    }
  }
}
