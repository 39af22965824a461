package dev.iotrail.internal.benchmark.readahead;

import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.READ_AHEAD;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;

import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A trace under each read-ahead, on a Cheetah 9LP with an LRU cache of 1 MiB. */
public record Estimates(List<Result> results) {
  public static Estimates of(Path trace) throws IOException, InterruptedException {
    ReplayOptions options =
        ReplayOptions.NONE
            .with(POLICY, "lru")
            .with(SIZE, "1m")
            .with(DEVICE, "cheetah-9lp")
            .with(READ_AHEAD, ReadAheads.NAMES.toArray());
    try (BlockStream stream = options.loader().load(trace.toString(), trace)) {
      return new Estimates(options.plan().run(stream));
    }
  }

  public Result with(String readAhead) {
    return results.stream().filter(r -> r.readAhead().equals(readAhead)).findFirst().orElseThrow();
  }
}
