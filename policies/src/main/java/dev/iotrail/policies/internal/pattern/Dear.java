package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.ApplicationClassifier;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.pattern.DearDetector.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * DEAR (Choi, Noh, Min and Cho): each application's pattern is detected anew every period, and
 * chooses its discipline. Its baseline LRU-SEQ detects likewise but always uses LRU.
 */
final class Dear extends PartitionedPolicy implements ApplicationClassifier {
  private static final List<String> PATTERNS =
      Stream.of(Verdict.values()).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();

  private final StateTable<DearDetector> applications;
  private final GroupAllocator allocator = new GroupAllocator(false);
  private final BlockHistory history;
  private final boolean alwaysLru;
  private int group;

  Dear(BuiltInSetup setup, boolean alwaysLru) {
    super(setup);
    int period = setup.integer("period", 2, DearDetector.LONGEST_PERIOD);
    int parts = setup.integer("parts", 2, Math.min(period, 100));
    int fewestKnown = (int) (setup.number("known", 0, 1) * period);
    this.applications =
        new StateTable<>(GroupAllocator.GROUPS, () -> new DearDetector(period, parts, fewestKnown));
    this.history = new BlockHistory(capacity, this::release);
    this.alwaysLru = alwaysLru;
  }

  @Override
  protected void observe(Reference reference, long now) {
    int block = reference.block();
    int process = reference.process();
    DearDetector detector = applications.get(process);
    group = applications.slotOf(process);
    if (history.owner(block) != process) {
      // Another application's clock and counts say nothing about this one.
      history.remove(block);
    }
    if (detector.see(history.count(block), history.time(block)) || detector.now() == 1) {
      Verdict verdict = detector.verdict();
      EvictionOrder discipline = alwaysLru ? EvictionOrder.LRU : verdict.discipline;
      allocator.manage(group, discipline, verdict == Verdict.SEQUENTIAL);
    }
    history.record(block, process, detector.now());
  }

  @Override
  protected void place(int block) {
    allocator.place(block, group, history.count(block));
  }

  @Override
  protected int evict() {
    return allocator.evict();
  }

  @Override
  protected boolean lift(int block) {
    return allocator.remove(block);
  }

  @Override
  protected void drop(int block) {
    allocator.remove(block);
    history.remove(block);
  }

  @Override
  protected boolean holds(int block) {
    return allocator.contains(block);
  }

  @Override
  protected boolean remembers(int block) {
    return history.contains(block);
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // The names are listed in that order.
  public String patternOf(int process) {
    DearDetector detector = applications.find(process);
    return PATTERNS.get((detector == null ? Verdict.UNDETECTED : detector.verdict()).ordinal());
  }
}
