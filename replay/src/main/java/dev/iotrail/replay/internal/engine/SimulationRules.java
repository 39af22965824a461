package dev.iotrail.replay.internal.engine;

import dev.iotrail.replay.internal.device.Device;
import org.jspecify.annotations.Nullable;

/**
 * What all simulations of a sweep have in common.
 *
 * @param readAheadOnMiss whether only a read that missed may prefetch, and waits for it
 * @param device needed for read-ahead and for times
 */
public record SimulationRules(
    boolean keepRepeats, boolean readAheadOnMiss, @Nullable Device device) {
  public static final SimulationRules DEFAULT = new SimulationRules(false, false, null);
}
