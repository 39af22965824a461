package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.policies.internal.drive.CurrentReference;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.policies.internal.drive.Prefetcher;
import dev.iotrail.policies.internal.drive.ReferenceRules;
import dev.iotrail.policies.internal.drive.Writes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the policy, which says what is resident. It hears exactly the events that a trace holds, and
 * nothing of locks or outside changes, so a replay of the trace repeats its counts.
 *
 * <p>A resident block may take a frame, which goes back when the block is evicted. Whether a
 * frame's bytes are true is not the policy's concern. One thread uses it at a time.
 */
public final class LivePolicy {
  /** For a read whose prefetched blocks nobody fetches. */
  public static final LongConsumer NOT_FETCHED = position -> {};

  private static final int BUSY_CONTEXTS = 20;

  /** So many references without a miss show that what is in use fits. */
  private static final int CALM = 4096;

  private static final String RESIDENT = "resident_blocks";
  private static final String RESTARTS = "restarts";
  private static final Set<String> READ_ONCE = Set.of("sequential", "once");

  private final ContextCounts.Table contexts = new ContextCounts.Table();
  private final Savings savings = new Savings();
  private final CurrentReference current = new CurrentReference();
  private final Call call = new Call();
  private final ReferenceRules<FileEntry> rules =
      new ReferenceRules<>(Blocks.SIZE, Writes.REFERENCE, call);
  private final FileTable files;
  private final PolicySpec spec;
  private final Supplier<@Nullable ReadAhead> readAheads;
  private final int capacity;
  private final @Nullable BlockMemory memory;
  private final @Nullable ResidencyListener listener;

  private BlockNumbers blocks;
  private Policy policy;
  private CacheDriver driver;
  private @Nullable Classifier classifier;
  private @Nullable Prefetcher prefetcher;

  /** The totals of the policies before the present one. */
  private Map<String, Long> earlier = Map.of();

  private int nextFileNumber;
  private long departures;
  private long invalidations;
  private long referencesAtLastMiss;
  private long skippedReferences;
  private long skippedRepeats;

  /** Without memory, it is a shadow. */
  public LivePolicy(
      PolicySpec spec,
      Supplier<@Nullable ReadAhead> readAheads,
      int capacity,
      int mostFiles,
      @Nullable BlockMemory memory) {
    this(spec, readAheads, capacity, mostFiles, memory, null);
  }

  /** For blocks that Linux holds. Any read may then start a fetch, which it does not wait for. */
  public static LivePolicy heardBy(
      PolicySpec spec,
      Supplier<@Nullable ReadAhead> readAheads,
      int capacity,
      int mostFiles,
      ResidencyListener listener) {
    return new LivePolicy(spec, readAheads, capacity, mostFiles, null, listener);
  }

  private LivePolicy(
      PolicySpec spec,
      Supplier<@Nullable ReadAhead> readAheads,
      int capacity,
      int mostFiles,
      @Nullable BlockMemory memory,
      @Nullable ResidencyListener listener) {
    this.listener = listener;
    this.spec = spec;
    this.readAheads = readAheads;
    this.capacity = capacity;
    this.memory = memory;
    this.files = new FileTable(mostFiles, entry -> invalidate(entry, 0));
    startPolicy(Map.of());
  }

  /**
   * Drops every block and starts a new policy, after an error in the middle of an update. The
   * counts go on. If this fails too, it can be called again.
   */
  public void restart() {
    files.forgetBlocks();
    if (memory != null) {
      memory.clear();
    }
    Map<String, Long> totals = policyTotals();
    totals.put(RESIDENT, 0L);
    totals.put(RESTARTS, earlier.getOrDefault(RESTARTS, 0L) + 1);
    startPolicy(totals);
  }

  /** Changes no field until nothing more can fail. */
  private void startPolicy(Map<String, Long> totals) {
    BlockNumbers table = new BlockNumbers();
    Policy fresh = spec.create(capacity, new Departures(), files::pathOf);
    CacheDriver freshDriver = new CacheDriver(fresh, spec.seesRepeats());
    ReadAhead readAhead = readAheads.get();
    prefetcher =
        readAhead == null
            ? null
            : new Prefetcher(readAhead, freshDriver, capacity, listener == null);
    blocks = table;
    policy = fresh;
    driver = freshDriver;
    classifier = fresh instanceof Classifier sorting ? sorting : null;
    earlier = totals;
    departures = 0;
    invalidations = 0;
    referencesAtLastMiss = 0;
  }

  public FileEntry entry(NamedFile file) {
    return files.of(file);
  }

  public void opened(FileEntry entry, long size) {
    rules.opened(entry, size);
  }

  /** Returns how many blocks missed, and tells {@code prefetched} of each one admitted ahead. */
  public long read(
      FileEntry entry, long offset, long length, @Nullable CallSite site, LongConsumer prefetched) {
    long missesBefore = driver.misses();
    call.counts = contexts.of(site);
    rules.read(entry, offset, length);
    if (prefetcher != null) {
      prefetcher.endRead(new Prefetch(entry, prefetched));
    }
    return driver.misses() - missesBefore;
  }

  /** Takes more reads of the block that the file's latest read ended in. */
  public void repeated(FileEntry entry, int reads, @Nullable CallSite site) {
    ContextCounts counts = contexts.of(site);
    Reference reference = at(entry, entry.previous());
    for (int i = 0; i < reads; i++) {
      counts.hits += driver.reference(reference, true) == Outcome.MISS ? 0 : 1;
    }
    counts.references += reads;
  }

  /** Changes nothing, so that calls in a row can wait for main memory together. */
  public boolean isResident(FileEntry entry, long position) {
    int block = blocks.find(entry.slot, position);
    return block != BlockNumbers.NONE && policy.contains(block);
  }

  public void written(FileEntry entry, long offset, long length, @Nullable CallSite site) {
    call.counts = contexts.of(site);
    rules.written(entry, offset, length);
  }

  public void truncated(FileEntry entry, long size) {
    rules.truncated(entry, size);
  }

  public void deleted(FileEntry entry) {
    rules.deleted(entry);
  }

  /** The frame for a block's bytes, or {@link BlockMemory#NONE} if the block is not resident. */
  public int frameFor(FileEntry entry, long position) {
    int block = blocks.find(entry.slot, position);
    if (memory == null || block == BlockNumbers.NONE || !policy.contains(block)) {
      return BlockMemory.NONE;
    }
    if (blocks.frame(block) == BlockNumbers.NONE) {
      blocks.setFrame(block, memory.take());
    }
    return blocks.frame(block);
  }

  /** Gives the resident blocks of a read the spare frames that it was served from. */
  public void adoptSpares(FileEntry entry, long content, long offset, long length) {
    long end = Blocks.covering(offset + length);
    for (long position = Blocks.at(offset); memory != null && position < end; position++) {
      int block = blocks.find(entry.slot, position);
      if (block != BlockNumbers.NONE
          && blocks.frame(block) == BlockNumbers.NONE
          && policy.contains(block)) {
        blocks.setFrame(block, memory.takeSpare(content, position));
      }
    }
  }

  /** Counts hits that the policy is not shown. */
  public void skipped(long references, long repeats) {
    skippedReferences += references;
    skippedRepeats += repeats;
  }

  /** Whether it has had no block to choose for eviction lately, and should have none soon. */
  public boolean isCalm() {
    return isRoomy() || driver.references() - referencesAtLastMiss >= CALM;
  }

  /** Whether it has had time to learn, and half of the cache has never been needed. */
  public boolean isRoomy() {
    long resident = driver.misses() + driver.prefetched() - departures;
    return driver.references() >= CALM && departures == invalidations && resident <= capacity / 2;
  }

  /** Whether the policy has classes, and took the latest reference for one that is not repeated. */
  public boolean wasSequential() {
    return classifier != null && READ_ONCE.contains(classifier.lastClass());
  }

  public Savings savings() {
    return savings;
  }

  public CacheCounts counts() {
    Map<String, Long> totals = policyTotals();
    add(totals, "references", skippedReferences);
    add(totals, "hits", skippedReferences);
    add(totals, "repeats", skippedRepeats);
    savings.addTo(totals);
    totals.put("skipped_hits", skippedReferences);
    Map<String, Integer> partitions =
        classifier == null ? Map.of() : new LinkedHashMap<>(classifier.partitionSizes());
    return new CacheCounts(totals, partitions, contexts.busiest(BUSY_CONTEXTS));
  }

  private static void add(Map<String, Long> totals, String name, long more) {
    totals.put(name, totals.getOrDefault(name, 0L) + more);
  }

  private Map<String, Long> policyTotals() {
    Map<String, Long> totals = new LinkedHashMap<>();
    totals.put("references", driver.references());
    totals.put("hits", driver.hits());
    totals.put("misses", driver.misses());
    totals.put("repeats", driver.repeats());
    totals.put(RESIDENT, driver.misses() + driver.prefetched() - departures);
    totals.put("evictions", departures - invalidations);
    totals.put("invalidations", invalidations);
    totals.put("prefetched", driver.prefetched());
    totals.put("prefetched_unused", driver.prefetchedUnused());
    totals.put(RESTARTS, 0L);
    for (Map.Entry<String, Long> total : totals.entrySet()) {
      total.setValue(total.getValue() + earlier.getOrDefault(total.getKey(), 0L));
    }
    return totals;
  }

  private Reference at(FileEntry entry, long position) {
    entry.endPosition = Math.max(entry.endPosition, position + 1);
    current.block = blocks.findOrAdd(entry.slot, position);
    current.position = position;
    return current;
  }

  private void announce(FileEntry entry, long position) {
    if (listener != null) {
      listener.admitted(entry, position);
      // A policy may turn a block away at once.
      if (!isResident(entry, position)) {
        listener.left(entry, position);
      }
    }
  }

  private void invalidate(FileEntry entry, long first) {
    if (first >= entry.endPosition) {
      return;
    }
    long before = departures;
    for (long position : blocks.positionsFrom(entry.slot, first)) {
      // Dropping one block can make the policy forget others.
      int block = blocks.find(entry.slot, position);
      if (block != BlockNumbers.NONE) {
        driver.invalidate(block);
      }
    }
    entry.endPosition = first;
    invalidations += departures - before;
  }

  /** Passes one call's references on to the policy. */
  private final class Call implements ReferenceRules.Target<FileEntry> {
    ContextCounts counts = contexts.of(null);
    private boolean reading;

    @Override
    public void beginCall(FileEntry entry, boolean read, long first) {
      files.use(entry);
      if (entry.number == FileEntry.NONE) {
        entry.number = nextFileNumber;
        nextFileNumber = (nextFileNumber + 1) & Integer.MAX_VALUE;
      }
      current.file = entry.number;
      current.context = counts.number;
      reading = read;
      if (read && prefetcher != null) {
        long fileBlocks = entry.length() > 0 ? entry.length() : entry.extent();
        prefetcher.beginRead(
            entry.number, counts.number, first, fileBlocks, entry.isUnreadSinceOpen());
      }
    }

    @Override
    public void refer(FileEntry entry, long position, boolean sameAsPrevious, boolean endsCall) {
      Outcome outcome = driver.reference(at(entry, position), sameAsPrevious);
      counts.references++;
      if (outcome == Outcome.MISS) {
        referencesAtLastMiss = driver.references();
        announce(entry, position);
      } else {
        counts.hits++;
      }
      if (classifier != null && outcome != Outcome.REPEAT) {
        counts.setClass(classifier.lastClass());
      }
      if (reading && prefetcher != null) {
        prefetcher.referenced(position, outcome);
      }
    }

    /** Writes are references here, so a range always runs to the file's end. */
    @Override
    public void invalidate(FileEntry entry, long first, long blocks) {
      LivePolicy.this.invalidate(entry, first);
    }
  }

  private final class Prefetch implements Prefetcher.Target {
    private final FileEntry entry;
    private final LongConsumer fetcher;

    Prefetch(FileEntry entry, LongConsumer fetcher) {
      this.entry = entry;
      this.fetcher = fetcher;
    }

    @Override
    public Reference referenceTo(long position) {
      return at(entry, position);
    }

    @Override
    public void fetch(long position) {
      fetcher.accept(position);
      announce(entry, position);
    }
  }

  private final class Departures implements PolicyListener {
    @Override
    public void evicted(int block) {
      departures++;
      if (listener != null) {
        listener.left(files.at(blocks.slot(block)), blocks.position(block));
      }
      if (memory != null && blocks.frame(block) != BlockNumbers.NONE) {
        memory.giveBack(blocks.frame(block));
        blocks.setFrame(block, BlockNumbers.NONE);
      }
    }

    @Override
    public void forgot(int block) {
      blocks.remove(block);
    }
  }
}
