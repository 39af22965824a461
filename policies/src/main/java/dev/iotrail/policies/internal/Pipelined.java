package dev.iotrail.policies.internal;

import dev.iotrail.policies.Reference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A policy whose detector needs nothing from the cache. Another thread can then run the detector
 * ahead of the rest, if it knows which references the policy will be shown.
 */
public interface Pipelined {
  /** The detector, on its own. */
  interface FirstStage extends Preloading {
    /** Takes the next reference that the policy will be shown. */
    long verdictOn(Reference reference);
  }

  /**
   * Hands over the detector of a policy that has had no reference yet. The policy then takes one of
   * {@code verdicts} for each reference. Returns null, and changes nothing, if it cannot.
   */
  @Nullable FirstStage detach(LongSupplier verdicts);
}
