package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.replay.internal.Failure;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A named way to read ahead. {@link #NONE} has no algorithm. */
public record ReadAheadChoice(String name, @Nullable Supplier<ReadAhead> algorithm) {
  public static final ReadAheadChoice NONE = new ReadAheadChoice("none", null);

  public static ReadAheadChoice parse(String text) {
    if (text.strip().equalsIgnoreCase(NONE.name)) {
      return NONE;
    }
    throw Failure.usage("unknown read-ahead '" + text + "'");
  }
}
