package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.ArrayGrowth;
import dev.iotrail.policies.internal.structure.Hashes;
import java.util.Arrays;

/**
 * Least hit density: of a sample of the cache, evicts the block with the fewest expected hits for
 * the time that it will stay. Blocks are classed by their process and the ages of their last two
 * hits, and each class learns from its own hits and evictions.
 *
 * <p>The authors' code learns once in a million references, and takes five such rounds to find its
 * step of age. Both follow the capacity here, or a short trace would end before it had learnt.
 */
final class Lhd extends BasePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "lhd",
              "Learns at which ages blocks are hit, and keeps those that pay best for their stay.",
              "Beckmann, Chen and Cidon, NSDI 2018",
              Lhd::new)
          .heap(160)
          .parameter("samples", "8", "blocks compared for each eviction")
          .parameter("explorers", "0.01", "share of the cache that is kept to see how it fares")
          .parameter("interval", "1", "references between two rounds of learning, times capacity");

  private static final int AGES = 4096;
  private static final int STEPS_A_CAPACITY = 32;
  private static final int HIT_AGE_CLASSES = 16;
  private static final int PROCESSES = 16;
  private static final int SHORTEST_INTERVAL = 1024;
  private static final int ONE_EXPLORER_IN = 32;
  private static final int RECENT_ADMISSIONS = 8;
  private static final float VICTIM_DECAY = 0.9f;

  private final int samples;
  private final int interval;
  private final int stepShift;
  private final HitDensities[] classes = new HitDensities[PROCESSES * HIT_AGE_CLASSES];

  /** By block: its place among the residents, plus one. */
  private int[] places = new int[0];

  /** By place. */
  private int[] blocks = new int[0];

  private long[] lastUses = new long[0];
  private int[] lastHitAges = new int[0];
  private byte[] classOf = new byte[0];
  private byte[] exploring = new byte[0];
  private int residents;

  /** New blocks that look like victims. A sample would seldom find them while they are young. */
  private final int[] admissions = new int[RECENT_ADMISSIONS];

  private int nextAdmission;
  private float usualVictim;
  private int explorersLeft;
  private long now;
  private long draws;

  private Lhd(BuiltInSetup setup) {
    super(setup);
    samples = setup.integer("samples", 1, 1024);
    explorersLeft = setup.share("explorers", 0, 1);
    interval = Math.max(SHORTEST_INTERVAL, setup.share("interval", 0, 1_000_000));
    stepShift = Integer.SIZE - Integer.numberOfLeadingZeros((capacity - 1) / STEPS_A_CAPACITY);
    Arrays.setAll(classes, each -> new HitDensities());
    Arrays.fill(admissions, -1);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = contains(block);
    int place = hit ? places[block] - 1 : admit(block);
    int age = hit ? end(place, true) : 0;
    int lastTwoAges = hit ? age + lastHitAges[place] : AGES;
    lastUses[place] = now;
    lastHitAges[place] = age;
    classOf[place] =
        (byte) (reference.process() % PROCESSES * HIT_AGE_CLASSES + hitAgeClass(lastTwoAges));
    boolean explores = draw(ONE_EXPLORER_IN) == 0 && explorersLeft > 0;
    exploring[place] = (byte) (explores ? 1 : 0);
    explorersLeft -= exploring[place];
    if (!hit && density(place) < usualVictim) {
      admissions[nextAdmission] = block;
      nextAdmission = (nextAdmission + 1) % RECENT_ADMISSIONS;
    }
    if (++now % interval == 0) {
      for (HitDensities each : classes) {
        each.update();
      }
    }
    return hit;
  }

  /** How often the age must double to reach the greatest. A new block is in class 0. */
  private static int hitAgeClass(int age) {
    int doublings = Integer.numberOfLeadingZeros(age) - Integer.numberOfLeadingZeros(AGES);
    return age == 0 ? HIT_AGE_CLASSES - 1 : Math.max(0, doublings);
  }

  private int admit(int block) {
    if (residents == capacity) {
      evict();
    }
    places = ArrayGrowth.toFit(places, block);
    blocks = ArrayGrowth.toFit(blocks, residents);
    lastUses = ArrayGrowth.toFit(lastUses, residents);
    lastHitAges = ArrayGrowth.toFit(lastHitAges, residents);
    classOf = ArrayGrowth.toFit(classOf, residents);
    exploring = ArrayGrowth.toFit(exploring, residents);
    blocks[residents] = block;
    places[block] = ++residents;
    return residents - 1;
  }

  private void evict() {
    int victim = 0;
    float least = Float.MAX_VALUE;
    for (int i = 0; i < samples + RECENT_ADMISSIONS; i++) {
      if (i >= samples && admissions[i - samples] < 0) {
        continue;
      }
      int place = i < samples ? draw(residents) : places[admissions[i - samples]] - 1;
      float density = density(place);
      if (density < least) {
        victim = place;
        least = density;
      }
    }
    usualVictim = VICTIM_DECAY * usualVictim + (1 - VICTIM_DECAY) * Math.max(0, least);
    drop(blocks[victim]);
  }

  private float density(int place) {
    int age = age(place);
    if (age == AGES - 1) {
      return -1;
    }
    int kind = Byte.toUnsignedInt(classOf[place]);
    // Until the first round, young blocks with quick hits are taken to be the best.
    float density =
        now < interval ? (kind % HIT_AGE_CLASSES + 1f) / (age + 1) : classes[kind].at(age);
    return density + exploring[place];
  }

  /** Counts the end of a block's wait, and returns its age. */
  private int end(int place, boolean hit) {
    int age = age(place);
    classes[Byte.toUnsignedInt(classOf[place])].count(age, hit);
    explorersLeft += exploring[place];
    return age;
  }

  private int age(int place) {
    return (int) Math.min(AGES - 1, (now - lastUses[place]) >> stepShift);
  }

  private int draw(int bound) {
    return Hashes.below(Hashes.of(0, draws++), bound);
  }

  @Override
  public boolean contains(int block) {
    return block < places.length && places[block] != 0;
  }

  @Override
  boolean remove(int block) {
    if (!contains(block)) {
      return false;
    }
    int place = places[block] - 1;
    end(place, false);
    int last = --residents;
    blocks[place] = blocks[last];
    lastUses[place] = lastUses[last];
    lastHitAges[place] = lastHitAges[last];
    classOf[place] = classOf[last];
    exploring[place] = exploring[last];
    places[blocks[place]] = place + 1;
    places[block] = 0;
    for (int i = 0; i < RECENT_ADMISSIONS; i++) {
      admissions[i] = admissions[i] == block ? -1 : admissions[i];
    }
    return true;
  }
}
