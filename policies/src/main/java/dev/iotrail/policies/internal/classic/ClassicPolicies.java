package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.PolicyProvider;
import java.util.List;

/** The policies that see only which block is referenced. */
public final class ClassicPolicies {
  private ClassicPolicies() {}

  public static List<PolicyProvider> all() {
    return List.of(
        Opt.ENTRY,
        Lru.ENTRY,
        Mru.ENTRY,
        Fifo.ENTRY,
        Lfu.ENTRY,
        Clock.ENTRY,
        TwoQueue.ENTRY,
        MultiQueue.ENTRY,
        Arc.ENTRY,
        Car.ENTRY,
        Lirs.ENTRY,
        ClockPro.ENTRY,
        S3Fifo.ENTRY,
        Sieve.ENTRY,
        WindowTinyLfu.ENTRY,
        Lhd.ENTRY,
        Lirs2.ENTRY);
  }
}
