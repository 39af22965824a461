package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.timeline.Timeline;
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

  final ProfileTable<ContextProfile> contexts = new ProfileTable<>();
  final FileTable files = new FileTable();
  final ThreadTable threads = new ThreadTable();
  final SeenIo seen = new SeenIo();
  final TraceTimes clock = new TraceTimes();
  final Timeline timeline = new Timeline();
  final SlowestCalls slowest = new SlowestCalls();

  private final @Nullable RecentCalls[] cursors = new RecentCalls[CURSORS];
  private final ReadLog reads;
  private final BooleanSupplier keyed;
  private final int blockSize;
  private int pairs;

  private Profiler(BooleanSupplier keyed, StreamOptions options) {
    this.keyed = keyed;
    this.blockSize = options.blockSize();
    this.reads = new ReadLog(options.limits());
  }

  /** Reads the source to its end. The caller closes it, and the result. */
  public static ProfiledTrace read(
      String name, EventSource source, StreamOptions options, LongConsumer progress)
      throws IOException {
    Profiler profiler = new Profiler(source::keyed, options);
    try {
      BlockStream stream = BlockStream.read(name, source, options, profiler, progress);
      if (source instanceof KeySource && stream.references() > 0) {
        profiler.addBareKeys(stream);
      }
      return new ProfiledTrace(new Profile(profiler, stream), stream, profiler.reads);
    } catch (IOException | RuntimeException e) {
      profiler.reads.close();
      throw e;
    }
  }

  @Override
  public void event(IoEvent event, long firstReference, int references) {
    boolean keys = keyed.getAsBoolean();
    long bytes = keys ? event.length() * blockSize : event.length();
    ContextProfile context = contextOf(event);
    FileProfile file = files.of(event);
    ThreadProfile thread = threads.of(event.thread());
    boolean waited = file.waitsForDevice(event);
    add(event, bytes, waited, context, file);
    thread.usage().add(event, bytes, waited);
    context.ranOn(thread, event);
    seen.add(event);
    clock.see(event, firstReference + references);
    slowest.see(event);
    timeline.see(event, bytes);
    timeline.addTo(context.series());
    timeline.addTo(file.series());
    timeline.addTo(thread.series());
    if (references > 0 && (event.op() == TraceOp.READ || event.op() == TraceOp.MAP_READ)) {
      reads.add(event, context);
    }
    if (!keys) {
      file.follow(event, context);
      follow(event, context);
    }
  }

  /** Bare keys are read in bulk, without events. Each is one read of one block. */
  private void addBareKeys(BlockStream stream) {
    TraceFile keys = stream.legend().files().get(0);
    Context stack = stream.legend().contexts().get(0);
    IoEvent read = new IoEvent(0, 0, TraceOp.READ, new TraceThread(0, 0, ""), keys, 0, 1, stack);
    ContextProfile context = contextOf(read);
    FileProfile file = files.of(read);
    for (long key = 0; key < stream.references(); key++) {
      add(read, blockSize, false, context, file);
    }
  }

  private void add(
      IoEvent event, long bytes, boolean waited, ContextProfile context, FileProfile file) {
    context.usage().add(event, bytes, waited);
    file.usage().add(event, bytes, waited);
    long moved = Operations.movesBytes(event.op()) ? bytes : 0;
    if (context.addCost(
        file.index(), moved + CallTotals.CALL_BYTES, pairs < MOST_CONTEXT_FILE_PAIRS)) {
      pairs++;
    }
  }

  private void follow(IoEvent event, ContextProfile context) {
    if (event.op() == TraceOp.READ && event.length() > 0) {
      cursorOf(event).read(context, event.offset(), event.length(), event.durationNanos());
    } else if (event.op() == TraceOp.WRITE && event.length() > 0) {
      cursorOf(event).write(context, event.offset(), event.length(), event.durationNanos());
    } else if (Operations.isMapped(event.op())) {
      cursorOf(event).mapped(context, event.offset(), event.length());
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
