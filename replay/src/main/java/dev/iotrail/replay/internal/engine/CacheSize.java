package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.text.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/** A cache size: a number of blocks, or a percentage of a trace's distinct blocks. */
public record CacheSize(BigDecimal amount, boolean percent) {
  private static final BigDecimal MOST_PERCENT = BigDecimal.valueOf(1_000_000);

  public static CacheSize ofBlocks(long blocks) {
    return new CacheSize(BigDecimal.valueOf(blocks), false);
  }

  /** Reads one item of {@code --size}; {@code auto} gives several sizes. */
  public static List<CacheSize> parse(String item, int blockSize) {
    String text = item.strip();
    if (text.equalsIgnoreCase("auto")) {
      return Stream.of(1, 2, 5, 10, 20, 50, 100)
          .map(share -> new CacheSize(BigDecimal.valueOf(share), true))
          .toList();
    }
    CacheSize size = Quantities.unit(text).equals("%") ? share(text) : absolute(text, blockSize);
    if (size.amount.signum() == 0) {
      throw Failure.usage(
          "size '" + text + "' is less than one block of " + Numbers.bytes(blockSize));
    }
    return List.of(size);
  }

  /** The capacity in blocks; a share is rounded to the nearest, and is at least 1. */
  public long blocks(long distinctBlocks) {
    if (!percent) {
      return amount.longValue();
    }
    BigDecimal share = amount.multiply(BigDecimal.valueOf(distinctBlocks)).movePointLeft(2);
    return Math.max(1, share.setScale(0, RoundingMode.HALF_UP).longValue());
  }

  /** As in {@code 10%} or {@code 2000}. */
  public String label() {
    return amount.stripTrailingZeros().toPlainString() + (percent ? "%" : "");
  }

  private static CacheSize share(String text) {
    String number = Quantities.number(text);
    if (number.isEmpty() || new BigDecimal(number).compareTo(MOST_PERCENT) > 0) {
      throw bad(text);
    }
    return new CacheSize(new BigDecimal(number), true);
  }

  private static CacheSize absolute(String text, int blockSize) {
    long amount = Quantities.wholeBytes(text);
    if (amount < 0) {
      throw bad(text);
    }
    return ofBlocks(Quantities.unit(text).isEmpty() ? amount : amount / blockSize);
  }

  private static Failure bad(String text) {
    return Failure.usage(
        "bad size '" + text + "'; write blocks (5000), bytes (64m), a share (10%) or auto");
  }
}
