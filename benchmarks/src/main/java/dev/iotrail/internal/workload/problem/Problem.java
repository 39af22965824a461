package dev.iotrail.internal.workload.problem;

import java.nio.file.Path;

/** A program with one fault in its file I/O, and the same program after the advised fix. */
interface Problem {
  /** Makes the files that both versions start with. Scale 1 suits a test, and 5 a benchmark. */
  default void prepare(Path folder, int scale) throws Exception {}

  /** Returns a checksum. A finding must name this method. */
  long faulty(Path folder, int scale) throws Exception;

  /** Returns the same checksum. */
  long fixed(Path folder, int scale) throws Exception;
}
