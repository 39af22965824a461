package dev.iotrail.analysis.internal.live;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.drive.CurrentReference;
import dev.iotrail.policies.internal.drive.FileState;
import dev.iotrail.policies.internal.drive.ReferenceRules;
import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.trace.internal.IoEvent;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs RACE beside a trace as it is written, only to learn the class of each reference. */
final class RaceClasses implements PolicyListener, ReferenceRules.Target<RaceClasses.Blocks> {
  private static final int BLOCK_BYTES = 4096;

  /** The capacity hardly bears on a class. It bounds the runs of blocks that RACE remembers. */
  private static final int CAPACITY = 1 << 16;

  private static final int FILES = 1 << 12;
  private static final int POSITION_BITS = 36;

  /** One of the files that were used lately. */
  static final class Blocks extends FileState {
    final int id;

    Blocks(int id) {
      this.id = id;
    }
  }

  private final Policy race = PolicyCatalog.builtIn().parse("race").create(CAPACITY, this);
  private final ReferenceRules<Blocks> rules =
      new ReferenceRules<>(BLOCK_BYTES, Writes.REFERENCE, this);
  private final @Nullable Blocks[] files = new Blocks[FILES];
  private final Long2IntMap numbers = new Long2IntOpenHashMap();
  private final LongArrayList keys = new LongArrayList();
  private final IntArrayList free = new IntArrayList();
  private final CurrentReference current = new CurrentReference();
  private Consumer<String> listener = name -> {};

  /** Tells {@code classes} the class of each of the event's references that RACE sees. */
  void see(IoEvent event, Consumer<String> classes) {
    listener = classes;
    current.context = event.context().id();
    switch (event.op()) {
      case OPEN -> rules.opened(blocksOf(event), event.length());
      case READ, MAP_READ -> rules.read(blocksOf(event), event.offset(), event.length());
      case WRITE, MAP_WRITE -> rules.written(blocksOf(event), event.offset(), event.length());
      default -> {}
    }
  }

  private Blocks blocksOf(IoEvent event) {
    int id = event.file().id();
    Blocks known = files[id % FILES];
    if (known == null || known.id != id) {
      known = new Blocks(id);
      files[id % FILES] = known;
    }
    return known;
  }

  @Override
  public void beginCall(Blocks blocks, boolean read, long first) {}

  @Override
  public void refer(Blocks blocks, long place, boolean sameAsPrevious, boolean endsCall) {
    if (!sameAsPrevious) {
      current.file = blocks.id;
      current.position = place;
      current.block = numberOf((long) blocks.id << POSITION_BITS ^ place);
      race.reference(current);
      listener.accept(((Classifier) race).lastClass());
    }
  }

  /** RACE's classes go by what was read before, whatever has become of it. */
  @Override
  public void invalidate(Blocks blocks, long first, long count) {}

  private int numberOf(long key) {
    int number = numbers.getOrDefault(key, -1);
    if (number < 0) {
      number = free.isEmpty() ? keys.size() : free.popInt();
      keys.size(Math.max(keys.size(), number + 1));
      keys.set(number, key);
      numbers.put(key, number);
    }
    return number;
  }

  @Override
  public void evicted(int evicted) {}

  @Override
  public void forgot(int forgotten) {
    numbers.remove(keys.getLong(forgotten));
    free.add(forgotten);
  }
}
