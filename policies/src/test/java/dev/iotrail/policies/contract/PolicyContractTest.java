package dev.iotrail.policies.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.contract.CheckedCache.Numbering;
import dev.iotrail.policies.contract.Step.Kind;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What every policy in the catalogue must do. {@link CheckedCache} checks each step: never above
 * capacity, a hit exactly when resident, invalidation, and every call to the listener.
 */
class PolicyContractTest {
  private static final PolicyCatalog CATALOG = PolicyCatalog.builtIn();

  /** Settings at the ends of their ranges, where a list can be empty. */
  private static final String EXTREMES =
      "2q:in=0:ghosts=0 2q:in=1 mq:queues=1:ghosts=0 mq:queues=30:lifetime=1 lirs:hir=1"
          + " lirs2:hir=1 lirs2:hir=0:stack=2 lhd:samples=1:explorers=1:interval=0"
          + " lirs:hir=0:ghosts=0 clock-pro:ghosts=0 s3-fifo:small=0:ghosts=0"
          + " s3-fifo:small=1:promote=1 w-tinylfu:window=1 w-tinylfu:protected=1:sample=1"
          + " w-tinylfu:window=0:protected=0 race:recent=auto cap:recent=auto"
          + " race:recent=auto:threshold=0 cap:recent=auto:threshold=0";

  private static final List<PolicySpec> POLICIES =
      Stream.concat(CATALOG.all().stream(), Stream.of(EXTREMES.split(" ")).map(CATALOG::parse))
          .toList();

  @Property(tries = 80, seed = "20051")
  void noPolicyBeatsTheOptimumAndOptReachesIt(
      @ForAll("phases") List<Phase> phases, @ForAll("capacities") int capacity) {
    List<Step> steps = Phase.trace(phases).stream().filter(s -> s.kind() != Kind.PREFETCH).toList();
    int optimum = Future.optimalHits(steps, capacity);
    long[] nextUses = Future.nextUses(steps);
    for (PolicySpec spec : POLICIES) {
      int hits = play(spec, capacity, Numbering.STABLE, steps, nextUses).hits();
      assertThat(hits).as(spec.label()).isBetween(spec.offline() ? optimum : 0, optimum);
    }
  }

  @Property(tries = 80, seed = "20052")
  void recyclingBlockNumbersChangesNoDecision(
      @ForAll("phases") List<Phase> phases, @ForAll("capacities") int capacity) {
    List<Step> steps = Phase.trace(phases);
    long[] nextUses = Future.nextUses(steps);
    for (PolicySpec spec : POLICIES) {
      CheckedCache stable = play(spec, capacity, Numbering.STABLE, steps, nextUses);
      CheckedCache recycled = play(spec, capacity, Numbering.RECYCLED, steps, nextUses);
      assertThat(recycled.victims()).as(spec.label()).isEqualTo(stable.victims());
    }
  }

  @Provide
  Arbitrary<List<Phase>> phases() {
    return Combinators.combine(
            Arbitraries.of(Phase.Shape.class),
            Arbitraries.integers().between(0, 3),
            Arbitraries.integers().between(0, 60),
            Arbitraries.integers().between(1, 160),
            Arbitraries.integers().between(1, 5),
            Arbitraries.integers().between(0, 6))
        .as(Phase::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(24);
  }

  @Provide
  Arbitrary<Integer> capacities() {
    return Arbitraries.of(1, 2, 3, 1, 2, 3, 4, 5, 8, 13, 30, 64, 100, 200, 1000, Integer.MAX_VALUE);
  }

  private static CheckedCache play(
      PolicySpec spec, int capacity, Numbering numbering, List<Step> steps, long[] nextUses) {
    CheckedCache cache = new CheckedCache(spec, capacity, numbering);
    for (int i = 0; i < steps.size(); i++) {
      try {
        cache.apply(steps.get(i), nextUses[i]);
        if (i % 64 == 0 || i == steps.size() - 1) {
          cache.audit();
        }
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(spec + " at step " + i + ", " + steps.get(i) + ": " + e, e);
      }
    }
    return cache;
  }
}
