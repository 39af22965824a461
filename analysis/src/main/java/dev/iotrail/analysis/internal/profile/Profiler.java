package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.EventTap;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.KeySource;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Builds a trace's profile from one pass over its events, in bounded memory. */
public final class Profiler implements EventTap {
  private static final int CURSORS = 1 << 12;
  private static final int MOST_CONTEXT_FILE_PAIRS = 2_000_000;

  private final ProfileTable<ContextProfile> contexts = new ProfileTable<>();
  private final FileTable files = new FileTable();
  private final SeenIo seen = new SeenIo();
  private final @Nullable RecentCalls[] cursors = new RecentCalls[CURSORS];
  private final BooleanSupplier keyed;
  private final int blockSize;
  private final TraceTimes clock = new TraceTimes();
  private int pairs;

  private Profiler(BooleanSupplier keyed, int blockSize) {
    this.keyed = keyed;
    this.blockSize = blockSize;
  }

  /** Reads the source to its end. The caller closes it, and the stream of the result. */
  public static ProfiledTrace read(
      String name, EventSource source, StreamOptions options, LongConsumer progress)
      throws IOException {
    Profiler profiler = new Profiler(source::keyed, options.blockSize());
    BlockStream stream = BlockStream.read(name, source, options, profiler, progress);
    if (source instanceof KeySource && stream.references() > 0) {
      profiler.addBareKeys(stream);
    }
    return new ProfiledTrace(
        new Profile(
            profiler.contexts,
            profiler.files,
            profiler.seen,
            stream.facts(),
            profiler.clock,
            stream.keyed()),
        stream);
  }

  @Override
  public void event(IoEvent event, long firstReference, int references) {
    boolean keys = keyed.getAsBoolean();
    ContextProfile context = add(event, keys ? event.length() * blockSize : event.length());
    seen.add(event);
    clock.see(event, firstReference + references);
    if (!keys) {
      follow(event, context);
    }
  }

  /** Bare keys are read in bulk, without events. Each is one read of one block. */
  private void addBareKeys(BlockStream stream) {
    TraceFile file = stream.legend().files().get(0);
    Context context = stream.legend().contexts().get(0);
    IoEvent read = new IoEvent(0, 0, TraceOp.READ, new TraceThread(0, 0, ""), file, 0, 1, context);
    for (long key = 0; key < stream.references(); key++) {
      add(read, blockSize);
    }
  }

  private ContextProfile add(IoEvent event, long bytes) {
    ContextProfile context = contextOf(event);
    FileProfile file = files.of(event);
    context.usage().add(event, bytes);
    file.usage().add(event, bytes);
    context.ranOn(event.thread());
    long moved = Operations.movesBytes(event.op()) ? bytes : 0;
    if (context.addCost(
        file.index(), moved + CallTotals.CALL_BYTES, pairs < MOST_CONTEXT_FILE_PAIRS)) {
      pairs++;
    }
    return context;
  }

  private void follow(IoEvent event, ContextProfile context) {
    if (event.op() == TraceOp.READ && event.length() > 0) {
      cursorOf(event).read(context, event.offset(), event.length());
    } else if (event.op() == TraceOp.WRITE && event.length() > 0) {
      cursorOf(event).write(context, event.offset(), event.length());
    } else if (event.op() == TraceOp.OPEN) {
      cursorOf(event).opened();
    } else if (event.op() == TraceOp.SYNC) {
      cursorOf(event).synced();
    }
  }

  /** A cursor that loses its place to another is forgotten, which can only hide a finding. */
  private RecentCalls cursorOf(IoEvent event) {
    int file = event.file().id();
    long thread = (event.thread().process() << 40) + event.thread().id();
    int place = (file + (int) HashCommon.mix(thread)) & (CURSORS - 1);
    RecentCalls cursor = cursors[place];
    if (cursor == null || !cursor.belongsTo(file, thread)) {
      cursor = new RecentCalls(file, thread);
      cursors[place] = cursor;
    }
    return cursor;
  }

  private ContextProfile contextOf(IoEvent event) {
    ContextProfile known = contexts.find(event.context().id());
    if (known != null) {
      return known;
    }
    int index = contexts.nextIndex();
    Context context = index < ProfileTable.LIMIT ? event.context() : FoldedStacks.BEYOND_LIMIT;
    return contexts.add(new ContextProfile(index, context, event.thread()));
  }
}
