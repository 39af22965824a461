package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One file's descriptors that are open. Events do not say which they used, so each is taken to be
 * the latest that its thread opened, or else the latest of all.
 */
final class OpenDescriptors {
  private static final int MOST = 1 << 16;
  private static final int SEARCHED = 16;

  /** A use is just after its open within this time, and this many more opens by the same code. */
  private static final long JUST_AFTER_NANOS = 200_000_000;

  private static final long JUST_AFTER_OPENS = 16;

  private static final class Descriptor {
    final Openings opener;
    final TraceThread thread;
    final long openedNanos;
    final long serial;
    boolean usedLater;

    Descriptor(Openings opener, IoEvent open) {
      this.opener = opener;
      this.thread = open.thread();
      this.openedNanos = open.timeNanos();
      this.serial = ++opener.opens;
    }
  }

  private final List<Descriptor> open = new ArrayList<>(0);

  void see(IoEvent event, ContextProfile context) {
    if (event.op() == TraceOp.OPEN) {
      context.openings().fileBytes += event.length();
      if (open.size() == MOST) {
        settle(open.subList(0, MOST / 2));
      }
      open.add(new Descriptor(context.openings(), event));
    } else if (!open.isEmpty() && event.op() == TraceOp.CLOSE) {
      open.remove(placeFor(event.thread())).opener.closeNanos += event.durationNanos();
    } else if (!open.isEmpty()) {
      Descriptor used = open.get(placeFor(event.thread()));
      used.usedLater |=
          event.timeNanos() - used.openedNanos > JUST_AFTER_NANOS
              || used.opener.opens - used.serial > JUST_AFTER_OPENS;
      if (event.op() == TraceOp.READ) {
        used.opener.readNanos += event.durationNanos();
        used.opener.bytesRead += event.length();
      }
    }
  }

  void finish() {
    settle(open);
  }

  private static void settle(List<Descriptor> unclosed) {
    Set<Long> processes = new HashSet<>();
    for (Descriptor each : unclosed) {
      each.opener.unclosed++;
      each.opener.unclosedTwice += processes.add(each.thread.process()) ? 0 : 1;
      each.opener.abandoned += each.usedLater ? 0 : 1;
    }
    unclosed.clear();
  }

  private int placeFor(TraceThread thread) {
    int last = open.size() - 1;
    for (int place = last; last > 0 && place >= Math.max(0, last - SEARCHED); place--) {
      if (open.get(place).thread.equals(thread)) {
        return place;
      }
    }
    return last;
  }
}
