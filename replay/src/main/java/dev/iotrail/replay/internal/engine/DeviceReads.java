package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.policies.internal.drive.Prefetcher;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.device.DeviceTimeline;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Groups a simulation's references into calls, and sends each read's misses to the device. */
final class DeviceReads {
  private final ReferenceCursor cursor;
  private final DeviceTimeline timeline;
  private final @Nullable SimulatedReadAhead prefetching;
  private boolean inCall;

  private DeviceReads(
      ReferenceCursor cursor, DeviceTimeline timeline, @Nullable SimulatedReadAhead prefetching) {
    this.cursor = cursor;
    this.timeline = timeline;
    this.prefetching = prefetching;
  }

  /** Returns null when there is no device to model. */
  static @Nullable DeviceReads create(
      BlockStream stream,
      ReferenceCursor cursor,
      CacheDriver driver,
      int capacity,
      ReadAheadChoice readAhead,
      SimulationRules rules) {
    Device device = rules.device();
    if (device == null) {
      return null;
    }
    DeviceTimeline timeline = new DeviceTimeline(device, stream.blockSize());
    IntFunction<ReadAhead> algorithm = readAhead.algorithm();
    SimulatedReadAhead prefetching = null;
    if (algorithm != null) {
      Prefetcher prefetcher =
          new Prefetcher(algorithm.apply(capacity), driver, capacity, rules.readAheadOnMiss());
      prefetching =
          new SimulatedReadAhead(
              stream.blocks(), prefetcher, driver, timeline, rules.readAheadOnMiss());
      cursor.onInvalidatedRange(prefetching::invalidate);
    }
    return new DeviceReads(cursor, timeline, prefetching);
  }

  DeviceTimeline timeline() {
    return timeline;
  }

  void referenced(Outcome outcome) {
    if (prefetching != null && outcome == Outcome.MISS) {
      prefetching.admitted(cursor.block());
    }
    if (cursor.write()) {
      timeline.written(cursor.block());
      return;
    }
    if (!inCall) {
      begin();
    }
    if (outcome == Outcome.MISS) {
      timeline.fetch(cursor.file(), cursor.position());
    } else {
      timeline.use(cursor.block());
    }
    if (prefetching != null) {
      prefetching.referenced(cursor, outcome);
    }
    if (cursor.endsCall()) {
      end();
    }
  }

  private void begin() {
    inCall = true;
    timeline.beginCall((double) cursor.computeNanos() / 1e9);
    if (prefetching != null) {
      prefetching.beginRead(cursor);
    }
  }

  private void end() {
    inCall = false;
    if (prefetching != null) {
      prefetching.endRead();
    }
    timeline.endCall();
  }
}
