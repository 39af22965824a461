package dev.iotrail.agent.internal.cache.ledger;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.Frames;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.NamedFile;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.PolicySpec;
import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.policies.internal.drive.Prefetcher;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the policy, which says what is resident. It hears exactly the events that a trace holds, and
 * nothing of locks or outside changes, so a replay of the trace repeats its counts.
 *
 * <p>A resident block may take a frame, which goes back when the block is evicted. Whether a
 * frame's bytes are true is not the ledger's concern. One thread uses it at a time.
 */
public final class Ledger {
  /** For a read whose prefetched blocks nobody fetches. */
  public static final LongConsumer NOT_FETCHED = position -> {};

  private static final int BUSY_CONTEXTS = 20;
  private static final String RESIDENT = "resident_blocks";
  private static final String RESTARTS = "restarts";

  private final ContextTally.Table contexts = new ContextTally.Table();
  private final Savings savings = new Savings();
  private final Current current = new Current();
  private final ReadAhead.Read read = new ReadAhead.Read();
  private final Accounts accounts;
  private final PolicySpec spec;
  private final Supplier<@Nullable ReadAhead> readAheads;
  private final int capacity;
  private final @Nullable Frames frames;

  private BlockTable blocks;
  private Policy policy;
  private CacheDriver driver;
  private @Nullable Classifier classifier;
  private @Nullable Prefetcher prefetcher;

  /** The totals of the policies before the present one. */
  private Map<String, Long> earlier = Map.of();

  private Outcome lastOutcome = Outcome.MISS;
  private int files;
  private long departures;
  private long invalidations;
  private long referencesAtLastMiss;

  /** Without frames, it is a shadow. */
  public Ledger(
      PolicySpec spec,
      Supplier<@Nullable ReadAhead> readAheads,
      int capacity,
      int mostFiles,
      @Nullable Frames frames) {
    this.spec = spec;
    this.readAheads = readAheads;
    this.capacity = capacity;
    this.frames = frames;
    this.accounts = new Accounts(mostFiles, account -> invalidate(account, 0));
    read.onlyOnMiss = true;
    startPolicy(Map.of());
  }

  /**
   * Drops every block and starts a new policy, after an error in the middle of an update. The
   * counts go on. If this fails too, it can be called again.
   */
  public void restart() {
    accounts.forgetBlocks();
    if (frames != null) {
      frames.clear();
    }
    Map<String, Long> totals = policyTotals();
    totals.put(RESIDENT, 0L);
    totals.put(RESTARTS, earlier.getOrDefault(RESTARTS, 0L) + 1);
    startPolicy(totals);
  }

  /** Changes no field until nothing more can fail. */
  private void startPolicy(Map<String, Long> totals) {
    BlockTable table = new BlockTable();
    Policy fresh = spec.create(capacity, new Departures(), accounts::pathOf);
    CacheDriver freshDriver = new CacheDriver(fresh, spec.seesRepeats());
    ReadAhead readAhead = readAheads.get();
    prefetcher = readAhead == null ? null : new Prefetcher(readAhead, capacity);
    blocks = table;
    policy = fresh;
    driver = freshDriver;
    classifier = fresh instanceof Classifier sorting ? sorting : null;
    earlier = totals;
    departures = 0;
    invalidations = 0;
    referencesAtLastMiss = 0;
  }

  public Account account(NamedFile file) {
    return accounts.of(file);
  }

  public void opened(Account account, long size) {
    account.size = size;
    account.previousPosition = Account.NONE;
    account.afterOpen = true;
  }

  /** Returns how many blocks missed, and tells {@code prefetched} of each one admitted ahead. */
  public long read(
      Account account, long offset, long length, @Nullable CallSite site, LongConsumer prefetched) {
    long misses = refer(account, offset, length, site);
    if (prefetcher != null) {
      read.file = account.number;
      read.context = current.context;
      read.first = Blocks.at(offset);
      read.last = account.previousPosition;
      read.fileBlocks = Blocks.covering(account.size);
      read.missed = misses > 0;
      read.afterOpen = account.afterOpen;
      account.afterOpen = false;
      ReadAhead.Window window = prefetcher.plan(read, lastOutcome);
      for (long position = window.start; position < window.end; position++) {
        if (driver.prefetch(at(account, position))) {
          prefetched.accept(position);
        }
      }
    }
    return misses;
  }

  /** Takes more reads of the block that the file's latest read ended in. */
  public void repeated(Account account, int reads, @Nullable CallSite site) {
    ContextTally tally = contexts.of(site);
    Reference reference = at(account, account.previousPosition);
    for (int i = 0; i < reads; i++) {
      tally.hits += driver.reference(reference, true) == Outcome.MISS ? 0 : 1;
    }
    tally.references += reads;
  }

  /** Changes nothing, so that calls in a row can wait for main memory together. */
  public boolean isResident(Account account, long position) {
    int block = blocks.find(account.slot, position);
    return block != BlockTable.NONE && policy.contains(block);
  }

  public void written(Account account, long offset, long length, @Nullable CallSite site) {
    refer(account, offset, length, site);
  }

  public void truncated(Account account, long size) {
    account.size = size;
    invalidate(account, Blocks.covering(size));
  }

  public void deleted(Account account) {
    invalidate(account, 0);
  }

  /** The frame for a block's bytes, or {@link Frames#NONE} if the block is not resident. */
  public int frameFor(Account account, long position) {
    int block = blocks.find(account.slot, position);
    if (frames == null || block == BlockTable.NONE || !policy.contains(block)) {
      return Frames.NONE;
    }
    if (blocks.frame(block) == BlockTable.NONE) {
      blocks.setFrame(block, frames.take());
    }
    return blocks.frame(block);
  }

  public long referencesSinceMiss() {
    return driver.references() - referencesAtLastMiss;
  }

  public Savings savings() {
    return savings;
  }

  public Counts counts() {
    Map<String, Long> totals = policyTotals();
    savings.addTo(totals);
    Map<String, Integer> partitions =
        classifier == null ? Map.of() : new LinkedHashMap<>(classifier.partitionSizes());
    return new Counts(totals, partitions, contexts.busiest(BUSY_CONTEXTS));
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

  private long refer(Account account, long offset, long length, @Nullable CallSite site) {
    accounts.use(account);
    if (account.number == Account.NONE) {
      account.number = files;
      files = (files + 1) & Integer.MAX_VALUE;
    }
    account.size = Math.max(account.size, offset + length);
    ContextTally tally = contexts.of(site);
    current.file = account.number;
    current.context = tally.number;
    long end = Blocks.covering(offset + length);
    long misses = 0;
    for (long position = Blocks.at(offset); position < end; position++) {
      lastOutcome = driver.reference(at(account, position), position == account.previousPosition);
      account.previousPosition = position;
      tally.references++;
      if (lastOutcome == Outcome.MISS) {
        misses++;
        referencesAtLastMiss = driver.references();
      } else {
        tally.hits++;
      }
      if (classifier != null && lastOutcome != Outcome.REPEAT) {
        tally.setClass(classifier.lastClass());
      }
    }
    return misses;
  }

  private Reference at(Account account, long position) {
    account.endPosition = Math.max(account.endPosition, position + 1);
    current.block = blocks.findOrAdd(account.slot, position);
    current.position = position;
    return current;
  }

  private void invalidate(Account account, long first) {
    if (first >= account.endPosition) {
      return;
    }
    long before = departures;
    for (long position : blocks.positionsFrom(account.slot, first)) {
      // Dropping one block can make the policy forget others.
      int block = blocks.find(account.slot, position);
      if (block != BlockTable.NONE) {
        driver.invalidate(block);
      }
    }
    account.endPosition = first;
    invalidations += departures - before;
  }

  private final class Departures implements PolicyListener {
    @Override
    public void evicted(int block) {
      departures++;
      if (frames != null && blocks.frame(block) != BlockTable.NONE) {
        frames.giveBack(blocks.frame(block));
        blocks.setFrame(block, BlockTable.NONE);
      }
    }

    @Override
    public void forgot(int block) {
      blocks.remove(block);
    }
  }
}
