package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.freshness.FreshnessTable;
import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.InodeKey;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What all descriptors share: the way from the hooks to the policy and the frames. */
public final class BlockCache implements EventConsumer {
  /**
   * How to serve.
   *
   * @param recording whether a trace is written too, whose order the policy must then follow
   * @param readsAhead whether an algorithm decides what is fetched beyond a miss
   */
  public record Settings(
      boolean usesContexts, boolean recording, boolean verifying, boolean readsAhead) {}

  /** Threads that start in turn get stripes that lie apart, and so share no line of memory. */
  private static final int STRIDE = 13;

  final BlockStore store;
  final FreshnessTable freshnessTable;
  final HookedMappings mappings;
  final Settings settings;
  final TransferBuffer.Pool buffers = new TransferBuffer.Pool();

  private final Needs needs;
  private final ReadStripe[] stripes;
  private final AtomicInteger readers = new AtomicInteger();

  /** Without memory, it is a shadow. */
  public BlockCache(
      LivePolicy policy,
      @Nullable BlockMemory memory,
      FreshnessTable freshnessTable,
      Settings settings) {
    this.store = new BlockStore(policy, memory);
    this.freshnessTable = freshnessTable;
    this.mappings = new HookedMappings(freshnessTable);
    this.settings = settings;
    this.needs = new Needs(settings.usesContexts(), false, memory != null);
    int processors = Runtime.getRuntime().availableProcessors();
    this.stripes =
        new ReadStripe[Math.min(256, Math.max(32, 4 * Integer.highestOneBit(processors)))];
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = new ReadStripe(store, memory, settings);
    }
  }

  @Override
  public Needs needs() {
    return needs;
  }

  @Override
  public EventConsumer watch(Descriptor descriptor, FileStatus status) {
    if (!needs.answersReads()) {
      return this;
    }
    FileFreshness freshness = freshnessTable.of(status.key());
    if (descriptor.mode().truncates()) {
      freshness.doubt();
    } else {
      freshness.opened(CachedReader.stamp(status));
    }
    FileEntry entry = descriptor.isAnswerable() ? store.entry(descriptor.name()) : null;
    if (entry == null) {
      return new CachedDescriptor(this, freshness, descriptor, null);
    }
    entry.keepAlive(freshness);
    CachedReader reader =
        new CachedReader(this, freshness, entry, descriptor, readers.incrementAndGet());
    return new CachedDescriptor(this, freshness, descriptor, reader);
  }

  @Override
  public void before(FileEvent event) {
    if (event.operation == Operation.UNMAP) {
      mappings.end(event);
    }
  }

  @Override
  public void after(FileEvent event) {
    if (event.operation == Operation.WRITE && needs.answersReads()) {
      FileIdentity file = event.file.identity();
      freshnessTable.of(new InodeKey(file.device(), file.inode())).doubt();
    }
    count(event);
  }

  /** A lost event may have been a change to any file. */
  @Override
  public void missed(long events, long contexts, long files) {
    if (events > 0) {
      freshnessTable.beginRound();
    }
  }

  /** Takes an operation that the kernel carried out. */
  void count(FileEvent event) {
    Operation operation = event.operation;
    boolean refers =
        (operation == Operation.READ || operation == Operation.WRITE) && event.length > 0;
    if (operation == Operation.LOCK) {
      freshnessTable.beginRound();
    } else if (event.isTraced()
        && (refers
            || operation == Operation.OPEN
            || operation == Operation.TRUNCATE
            || operation == Operation.DELETE)) {
      CallSite site =
          refers && (settings.usesContexts() || settings.recording()) ? event.context() : null;
      stripe().flush();
      store.observed(event, site);
    }
  }

  /** Everything up to now, or null after a fault in the policy. */
  public @Nullable CacheCounts counts() {
    try {
      for (ReadStripe stripe : stripes) {
        stripe.flush();
      }
      return store.counts();
    } catch (RuntimeException fault) {
      store.fail(fault);
      return null;
    }
  }

  /** Frees the memory. Threads may still be inside a read; from here on they find nothing. */
  public void close() {
    for (ReadStripe stripe : stripes) {
      stripe.close();
    }
    store.close();
    buffers.close();
  }

  ReadStripe stripe() {
    return stripes[(int) Thread.currentThread().getId() * STRIDE & (stripes.length - 1)];
  }
}
