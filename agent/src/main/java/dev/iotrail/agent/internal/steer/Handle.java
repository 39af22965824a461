package dev.iotrail.agent.internal.steer;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import dev.iotrail.agent.internal.steer.plan.Drop;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import dev.iotrail.agent.internal.steer.plan.PlannedFile;
import dev.iotrail.agent.internal.steer.plan.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One descriptor or mapping of a steered file. It tells the plan of each read before that is made,
 * so that the read and its read-ahead reach the device as one request.
 */
final class Handle {
  /** A turn with the plan takes in at most this much. */
  private static final long STEP_BYTES = Blocks.start(PagePlan.FOLIO_BLOCKS);

  /** A transfer beyond this gets the kernel's read-ahead, which keeps up with it. */
  private static final long LARGEST_HINTED_TRANSFER = 8 << 20;

  /** The hint thread wakes long before the application has read this many blocks. */
  private static final int SAFE_LEAD = 128;

  /** No read of a page that Linux holds takes longer. */
  private static final long SLOW_NANOS = 30_000;

  private static final int READS_PER_WALK = 32;

  final HintTarget target;

  private final SharedPlan shared;
  private final HintThread hints;
  private final boolean usesContexts;
  private final long reach;

  // The plan's lock guards these two.
  private @Nullable PagePlan plan;
  private @Nullable PlannedFile file;

  // Threads that share a descriptor race on these, which costs at worst a walk or a hint.
  private long previousEnd = -1;
  private @Nullable CallSite site;
  private int unwalked;
  private long repairedTo;

  /** The file is known to be at least {@code reach} bytes long. */
  Handle(HintTarget target, long reach, SharedPlan shared, HintThread hints, boolean usesContexts) {
    this.target = target;
    this.reach = reach;
    this.shared = shared;
    this.hints = hints;
    this.usesContexts = usesContexts;
  }

  /** Takes a read that is about to be made. */
  void beforeRead(FileEvent event) {
    boolean continues = event.offset == previousEnd;
    Read read =
        new Read(
            event.file,
            event.offset,
            Math.min(event.requested, STEP_BYTES),
            siteOf(event, continues),
            false);
    if (!shared.tryNow(read) || read.length == 0) {
      return;
    }
    event.foreseen = read.length;
    target.setSteered(read.steered);
    if (read.steered) {
      fetch(read, true);
      if (continues) {
        event.foreseenNanos = System.nanoTime();
      }
    }
  }

  /** A transfer may move far less than it asks for, so the plan hears of it only afterwards. */
  void beforeTransfer(FileEvent event) {
    long from = Blocks.at(event.offset);
    long[] missing = new long[2];
    boolean[] steered = new boolean[1];
    shared.tryNow(
        turn -> {
          PlannedFile known = fileIn(turn, event.file);
          long bytes = Math.min(event.requested, known.size() - event.offset);
          steered[0] = turn.steers(known) && bytes <= LARGEST_HINTED_TRANSFER;
          missing[1] = steered[0] ? Blocks.covering(event.offset + Math.max(0, bytes)) : from;
          missing[0] = known.heldUpTo(from, missing[1]);
        });
    target.setSteered(steered[0]);
    target.fetch(missing[0], missing[1]);
  }

  void afterRead(FileEvent event) {
    if (event.foreseenNanos != 0
        && System.nanoTime() - event.foreseenNanos > SLOW_NANOS + event.length / 2) {
      repair(event);
    }
    long end = event.offset + event.length;
    boolean continues = event.offset == previousEnd || event.foreseen > 0;
    previousEnd = end;
    if (event.length - event.foreseen > STEP_BYTES) {
      // Its later blocks are cached already, and must not be dropped before the plan hears of them.
      target.setReading(Blocks.at(event.offset), Blocks.covering(end));
    }
    for (long at = event.offset + event.foreseen; at < end; at += STEP_BYTES) {
      Read read =
          new Read(event.file, at, Math.min(STEP_BYTES, end - at), siteOf(event, continues), true);
      if (!shared.tryNow(read)) {
        shared.later(new Late(read));
        hints.wake();
      } else if (at + read.length == end) {
        target.setSteered(read.steered);
        fetch(read, false);
      }
    }
    target.setReading(0, 0);
    hints.wakeIfDue();
  }

  void written(FileEvent event) {
    long nanos = System.nanoTime();
    long end = event.offset + event.length;
    CallSite writer = siteOf(event, event.offset == previousEnd);
    NamedFile name = event.file;
    long offset = event.offset;
    long foreseen = event.foreseen;
    previousEnd = end;
    if (foreseen > 0) {
      shared.nowOrLater(turn -> turn.changed(fileIn(turn, name), offset, foreseen, nanos));
      target.setReading(0, 0);
    }
    for (long at = offset + foreseen; at < end; at += STEP_BYTES) {
      long from = at;
      shared.nowOrLater(
          turn -> {
            turn.written(fileIn(turn, name), from, Math.min(STEP_BYTES, end - from), writer, nanos);
            hints.look(turn);
          });
    }
    hints.wakeIfDue();
  }

  /** Leaves the file to the application, which has hints of its own for it. */
  void leaveAlone(NamedFile name) {
    shared.nowOrLater(turn -> turn.leaveAlone(fileIn(turn, name)));
    target.setSteered(false);
  }

  /** Drops what is due while that is still possible, and ends the hints. */
  void close(NamedFile name) {
    try {
      target.setReading(0, 0);
      List<Drop> last = new ArrayList<>();
      Consumer<PagePlan> step =
          turn -> {
            Drop drop = turn.closing(fileIn(turn, name), System.nanoTime());
            if (drop != null) {
              last.add(drop);
            }
          };
      if (!target.isClosed() && shared.tryBriefly(step)) {
        last.addAll(hints.unfinished(target));
      }
      for (Drop drop : last) {
        hints.dropper.retry(hints.dropper.drop(drop));
      }
    } finally {
      target.close();
      hints.forget(target);
    }
  }

  /** Hints a read's own blocks only with their read-ahead: alone, the read does as well. */
  private void fetch(Read read, boolean beforeCall) {
    Ranges missing = read.steered ? read.missing : null;
    long first = Blocks.at(read.offset);
    long end = Blocks.covering(read.offset + read.length);
    for (int i = 0; missing != null && i < missing.count(); i++) {
      long from = missing.from(i);
      long to = missing.to(i);
      boolean own = from >= first && to <= end;
      if (from >= end + SAFE_LEAD) {
        hints.fetch(target, from, to);
      } else if (!own || (beforeCall && target.isMapping() && to - from > 1)) {
        target.fetch(from, to);
      }
    }
  }

  /**
   * Linux may have dropped what the policy holds, for want of memory. A run would then go on in
   * single pages, since the policy sees no miss to read ahead of.
   */
  private void repair(FileEvent event) {
    long from = Blocks.covering(event.offset + event.length);
    if (from < repairedTo && repairedTo - from <= PagePlan.FOLIO_BLOCKS) {
      return;
    }
    long[] to = {from};
    shared.tryNow(turn -> to[0] = turn.refetchEnd(fileIn(turn, event.file), from));
    repairedTo = to[0];
    target.fetch(from, to[0]);
  }

  /** A run that has come from one call site twice is taken to go on from there. */
  private @Nullable CallSite siteOf(FileEvent event, boolean continues) {
    CallSite known = site;
    if (!usesContexts) {
      return null;
    }
    if (continues && known != null && unwalked > 0) {
      unwalked--;
      return known;
    }
    CallSite found = event.context();
    unwalked = continues && known != null && known.id() == found.id() ? READS_PER_WALK : 0;
    site = found;
    return found;
  }

  private PlannedFile fileIn(PagePlan current, NamedFile name) {
    PlannedFile known = file;
    if (known == null || plan != current) {
      known = current.file(name, System.nanoTime());
      current.reaches(known, reach);
      current.addTarget(known, target);
      file = known;
      plan = current;
    }
    return known;
  }

  /** One read, and what the plan makes of it. */
  private final class Read implements Consumer<PagePlan> {
    final NamedFile name;
    final long offset;
    final @Nullable CallSite site;
    final boolean made;
    long length;
    @Nullable Ranges missing;
    boolean steered;

    Read(NamedFile name, long offset, long length, @Nullable CallSite site, boolean made) {
      this.name = name;
      this.offset = offset;
      this.length = length;
      this.site = site;
      this.made = made;
    }

    @Override
    public void accept(PagePlan turn) {
      PlannedFile known = fileIn(turn, name);
      if (!made) {
        length = Math.max(0, Math.min(length, known.size() - offset));
        target.setReading(Blocks.at(offset), Blocks.covering(offset + length));
      }
      if (length > 0) {
        missing = turn.read(known, offset, length, site);
        steered = turn.steers(known);
        hints.look(turn);
      }
    }
  }

  /** A read that another thread tells the plan of, and must not wait for the storage of. */
  private final class Late implements Consumer<PagePlan> {
    private final Read read;

    Late(Read read) {
      this.read = read;
    }

    @Override
    public void accept(PagePlan turn) {
      read.accept(turn);
      Ranges missing = read.steered ? read.missing : null;
      for (int i = 0; missing != null && i < missing.count(); i++) {
        hints.fetch(target, missing.from(i), missing.to(i));
      }
    }
  }
}
