package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.ReferenceNames;
import java.util.List;

/**
 * Application-controlled file caching (Cao, Felten and Li). The blocks that one hint covers are a
 * group with that hint's discipline. The first hint that matches counts, and the rest is LRU.
 */
final class Acfc extends PartitionedPolicy {
  private static final int UNHINTED = 0;

  private final GroupAllocator allocator = new GroupAllocator(true);
  private final StateTable<Match> files = new StateTable<>(Match::new);
  private final StateTable<Match> processes = new StateTable<>(Match::new);
  private final List<Hint> hints;
  private final ReferenceNames names;
  private int group;
  private int count;

  Acfc(BuiltInSetup setup) {
    super(setup);
    hints = Hint.parse(setup.text("hints"));
    names = setup.names();
    for (int i = 0; i < hints.size(); i++) {
      allocator.manage(i + 1, hints.get(i).discipline(), hints.get(i).sequential());
    }
  }

  @Override
  protected void observe(Reference reference, long now) {
    count = allocator.countOf(reference.block()) + 1;
    if (hints.isEmpty()) {
      return;
    }
    Match file = files.get(reference.file());
    if (file.hint < 0) {
      file.hint = firstMatch(true, names.file(reference.file()));
    }
    Match process = processes.get(reference.process());
    if (process.hint < 0) {
      process.hint = firstMatch(false, names.process(reference.process()));
    }
    int hint = Math.min(file.hint, process.hint);
    group = hint == hints.size() ? UNHINTED : hint + 1;
  }

  private int firstMatch(boolean aboutFile, String name) {
    int i = 0;
    while (i < hints.size()
        && !(hints.get(i).aboutFile() == aboutFile && hints.get(i).matches(name))) {
      i++;
    }
    return i;
  }

  @Override
  protected void place(int block) {
    allocator.place(block, group, count);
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
  }

  @Override
  protected boolean holds(int block) {
    return allocator.contains(block);
  }

  @Override
  protected boolean remembers(int block) {
    return false;
  }

  /** The index of the first hint that matches, or the number of hints; -1 until looked up. */
  private static final class Match {
    int hint = -1;
  }
}
