package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.error.Failure;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A named way to read ahead, whose algorithm is made for a capacity. {@link #NONE} has none. */
public record ReadAheadChoice(String name, @Nullable IntFunction<ReadAhead> algorithm) {
  public static final ReadAheadChoice NONE = new ReadAheadChoice(ReadAheads.NONE, null);

  public static ReadAheadChoice parse(String text) {
    try {
      String name = ReadAheads.parse(text);
      return name.equals(NONE.name)
          ? NONE
          : new ReadAheadChoice(name, capacity -> ReadAheads.create(name, capacity));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }
}
