package dev.iotrail.internal.workload;

import java.nio.file.Path;

/** A seeded program with real file I/O, all of it inside one folder. */
interface Workload {
  /** Makes the data that {@link #run} works on. */
  void prepare(Path folder, int scale) throws Exception;

  /** Does the work, writes included, and returns a checksum of its results. */
  long run(Path folder, int scale) throws Exception;
}
