package dev.iotrail.replay.internal.options;

import dev.iotrail.trace.internal.formats.InputOptions;
import java.nio.file.Path;
import java.util.List;

/**
 * The options of a replay, in the order of the help. The command line and Spark both offer them.
 */
public enum ReplayOption {
  POLICY(
      "--policy",
      "LIST",
      String[].class,
      "Policies, as in lru,race:threshold=3, or all. See 'iotrail policies'."),
  SIZE(
      "--size",
      "LIST",
      String[].class,
      "Cache sizes: blocks (5000), bytes (64m), shares of the distinct blocks (10%), or auto"
          + " for a spread from 1% to 100%."),
  READ_AHEAD(
      "--read-ahead",
      "LIST",
      String[].class,
      "Any of none, linux-2.4, linux, iprp-2.4, iprp and context."),
  READ_AHEAD_ON(
      "--read-ahead-on",
      "WHEN",
      String.class,
      "any (default): in the background after any read. miss: only by widening a read that"
          + " missed, as the live cache does."),
  DEVICE(
      "--device",
      "NAME",
      String.class,
      "Estimate times on cheetah-9lp, hdd, ssd, nvme, network, or your own, as in"
          + " latency=80us,bandwidth=500m,seek=0."),
  KEEP_REPEATS(
      "--keep-repeats",
      "",
      boolean.class,
      "Show every policy a block's immediate repeats, as other simulators do."),
  MIX("--mix", "", boolean.class, "Interleave the traces as applications sharing a cache."),
  BLOCK_SIZE("--block-size", "BYTES", String.class, "The size of a block. Default: 4k."),
  WRITES(
      "--writes",
      "RULE",
      String.class,
      "What a write does to its blocks: reference (default), invalidate or ignore."),
  INPUT_FORMAT(
      "--input-format",
      "NAME",
      String.class,
      "A trace file's format: "
          + String.join(", ", InputOptions.formats())
          + ". Default: detect it."),
  COLUMNS(
      "--columns",
      "MAP",
      String.class,
      "Which columns of a CSV to use, as in offset=lbn*512,length=size."),
  PLUGIN("--plugin", "JAR", Path[].class, "A jar with policies of your own; may be repeated."),
  THREADS(
      "--threads",
      "N",
      int.class,
      "The most simulations to run at once. Default: one for each core.");

  /** Those that say how a trace becomes references to blocks. */
  public static final List<ReplayOption> READING =
      List.of(BLOCK_SIZE, WRITES, INPUT_FORMAT, COLUMNS);

  private final String flag;
  private final String valueLabel;
  private final Class<?> type;
  private final String description;

  ReplayOption(String flag, String valueLabel, Class<?> type, String description) {
    this.flag = flag;
    this.valueLabel = valueLabel;
    this.type = type;
    this.description = description;
  }

  public String flag() {
    return flag;
  }

  /** Empty if it takes no value. */
  public String valueLabel() {
    return valueLabel;
  }

  /** An array if it may be repeated. */
  public Class<?> type() {
    return type;
  }

  public String description() {
    return description;
  }
}
