package dev.iotrail.replay.internal.engine;

import java.util.function.LongConsumer;

/** Hears how far long work has come. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (name, total) -> references -> {};

  /** One part of the work. Any thread may tell it how many more references are done. */
  @FunctionalInterface
  interface Stage extends LongConsumer, AutoCloseable {
    @Override
    default void close() {}
  }

  Stage begin(String name, long total);
}
