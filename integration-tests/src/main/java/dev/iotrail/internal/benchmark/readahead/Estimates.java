package dev.iotrail.internal.benchmark.readahead;

import dev.iotrail.cli.internal.command.ReplayFlags;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A trace under each read-ahead, on a Cheetah 9LP with an LRU cache of 1 MiB. */
public record Estimates(List<Result> results) {
  public static Estimates of(Path trace) throws IOException, InterruptedException {
    ReplayFlags flags =
        ReplayFlags.parse(
            "--policy=lru",
            "--size=1m",
            "--device=cheetah-9lp",
            "--read-ahead=" + String.join(",", ReadAheads.NAMES));
    try (BlockStream stream = flags.loader().load(trace.toString(), trace)) {
      return new Estimates(flags.plan().run(stream));
    }
  }

  public Result with(String readAhead) {
    return results.stream().filter(r -> r.readAhead().equals(readAhead)).findFirst().orElseThrow();
  }
}
