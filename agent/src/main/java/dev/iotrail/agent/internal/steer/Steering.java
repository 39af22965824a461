package dev.iotrail.agent.internal.steer;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.MappedSpan;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.agent.internal.kernel.PageCache;
import dev.iotrail.agent.internal.steer.hint.ClosedFilePipe;
import dev.iotrail.agent.internal.steer.hint.HintCounts;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import dev.iotrail.agent.internal.steer.hint.Targets;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import dev.iotrail.agent.internal.steer.plan.PlannedFile;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the events of every included file, and gives each descriptor and mapping its handle. */
final class Steering implements EventConsumer {
  /** How much of a file is asked about, to learn whether someone else has cached it. */
  private static final int PROBED_BLOCKS = 1 << 14;

  /** More than one in this many of them must be cached, since a header may be. */
  private static final int CACHED_SHARE = 8;

  final SharedPlan shared;
  final HintThread hints;

  private final Targets targets;
  private final boolean usesContexts;
  private final boolean budgeted;

  Steering(
      PagePlan.Settings settings,
      boolean usesContexts,
      HintCounts counts,
      @Nullable ClosedFilePipe closedFiles) {
    this.usesContexts = usesContexts;
    this.budgeted = settings.budgeted();
    shared = new SharedPlan(settings);
    targets = new Targets(counts);
    hints = new HintThread(shared, new Dropper(shared, closedFiles), targets, settings);
  }

  @Override
  public Needs needs() {
    return new Needs(usesContexts, false, false, true);
  }

  @Override
  public EventConsumer watch(Descriptor descriptor, FileStatus status) {
    return new DescriptorEvents(descriptor, status.size());
  }

  @Override
  public EventConsumer watch(MappedSpan span, NamedFile file) {
    HintTarget target = targets.of(span, file);
    Handle handle = newHandle(target, file, span.offset() + span.end() - span.start());
    if (handle != null && handle.target.hasOwnAdvice()) {
      handle.leaveAlone(file);
      handle.target.close();
    }
    return new MappingEvents(handle, file);
  }

  /**
   * Takes what happens to a file by name, and {@code Files.copy}, whose descriptors are unwatched.
   */
  @Override
  public void after(FileEvent event) {
    Handle handle = newHandle(targets.of(event, OpenMode.READING), event.file, 0);
    pass(handle, event);
    if (handle != null) {
      handle.close(event.file);
    }
  }

  private void pass(@Nullable Handle handle, FileEvent event) {
    if (!event.isTraced() || hints.isStopping()) {
      return;
    }
    switch (event.operation) {
      case READ, MAP_READ -> {
        if (handle != null) {
          handle.afterRead(event);
        }
      }
      case WRITE, MAP_WRITE -> {
        if (handle != null) {
          handle.written(event);
        }
      }
      case OPEN, TRUNCATE, SYNC, DELETE ->
          tell(new FileChange(event.operation, event.file, event.length, event.startNanos));
      default -> {}
    }
  }

  private void tell(Consumer<PagePlan> step) {
    shared.nowOrLater(step);
    hints.wakeIfDue();
  }

  private @Nullable Handle newHandle(@Nullable HintTarget target, NamedFile file, long reach) {
    if (target == null || hints.isStopping()) {
      return null;
    }
    Handle handle = new Handle(target, reach, shared, hints, usesContexts);
    hints.watch(target, () -> handle.leaveAlone(file));
    long probed = Math.min(PROBED_BLOCKS, Blocks.covering(reach));
    PageCache.Pages pages = budgeted || probed == 0 ? null : target.pages(0, probed);
    if (pages != null && pages.cached() > probed / CACHED_SHARE) {
      tell(plan -> plan.file(file, System.nanoTime()).wasCached());
    }
    return handle;
  }

  private final class FileChange implements Consumer<PagePlan> {
    private final Operation operation;
    private final NamedFile name;
    private final long size;
    private final long beganNanos;

    FileChange(Operation operation, NamedFile name, long size, long beganNanos) {
      this.operation = operation;
      this.name = name;
      this.size = size;
      this.beganNanos = beganNanos;
    }

    @Override
    public void accept(PagePlan plan) {
      PlannedFile file = plan.file(name, beganNanos);
      switch (operation) {
        case OPEN -> plan.opened(file, size);
        case TRUNCATE -> plan.truncated(file, size);
        case SYNC -> plan.synced(file, beganNanos);
        default -> plan.deleted(file);
      }
      hints.look(plan);
    }
  }

  private final class DescriptorEvents implements EventConsumer {
    private final Descriptor descriptor;
    private final long size;
    private volatile @Nullable Handle handle;
    private volatile boolean settled;

    DescriptorEvents(Descriptor descriptor, long size) {
      this.descriptor = descriptor;
      this.size = size;
    }

    @Override
    public Needs needs() {
      return Steering.this.needs();
    }

    @Override
    public void before(FileEvent event) {
      Handle known = handleFor(event);
      if (known != null && event.operation == Operation.ADVISE) {
        known.leaveAlone(event.file);
      }
      if (known == null
          || event.operation != Operation.READ
          || event.offset < 0
          || event.vectored
          || hints.isStopping()) {
        return;
      }
      if (event.transfer) {
        known.beforeTransfer(event);
      } else {
        known.beforeRead(event);
      }
    }

    @Override
    public void after(FileEvent event) {
      pass(handleFor(event), event);
    }

    @Override
    public void closing() {
      Handle known;
      synchronized (this) {
        settled = true;
        known = handle;
      }
      if (known != null) {
        known.close(descriptor.name());
      }
    }

    private @Nullable Handle handleFor(FileEvent event) {
      if (!settled && (event.descriptor != null || event.borrowed != null)) {
        synchronized (this) {
          if (!settled) {
            handle = newHandle(targets.of(event, descriptor.mode()), event.file, size);
            settled = true;
          }
        }
      }
      return handle;
    }
  }

  private final class MappingEvents implements EventConsumer {
    private final @Nullable Handle handle;
    private final NamedFile file;

    MappingEvents(@Nullable Handle handle, NamedFile file) {
      this.handle = handle;
      this.file = file;
    }

    @Override
    public Needs needs() {
      return Steering.this.needs();
    }

    @Override
    public void before(FileEvent event) {
      if (handle == null || hints.isStopping()) {
        return;
      }
      if (event.operation == Operation.ADVISE) {
        handle.leaveAlone(event.file);
      } else {
        // A store faults its page in as a load does.
        handle.beforeRead(event);
      }
    }

    @Override
    public void after(FileEvent event) {
      pass(handle, event);
    }

    @Override
    public void closing() {
      if (handle != null) {
        handle.close(file);
      }
    }
  }
}
