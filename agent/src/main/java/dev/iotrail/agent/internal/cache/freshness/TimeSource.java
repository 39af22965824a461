package dev.iotrail.agent.internal.cache.freshness;

/** The two times that freshness depends on. */
public interface TimeSource {
  TimeSource SYSTEM =
      new TimeSource() {
        @Override
        public long nanoTime() {
          return System.nanoTime();
        }

        @Override
        public long epochNanos() {
          return System.currentTimeMillis() * 1_000_000;
        }
      };

  long nanoTime();

  /** The time that the kernel puts on files. */
  long epochNanos();
}
