package dev.iotrail.policies.internal.trail;

/**
 * A cached block at one moment: a guess at its rate of use, and the six cells of {@link RateModel}
 * that correct the guess. The cells are fields, not an array, since they are on every miss's path.
 */
final class Features {
  static final int COUNT = 6;

  int byCount;
  int byLateness;
  int byWarmth;
  int byFile;
  int byContextAndAge;
  int byContextAndManner;

  /** In octaves of uses a tick. */
  int guess;

  boolean inRun;
  boolean onProbation;

  void saveCells(char[] cells, int from) {
    cells[from] = (char) byCount;
    cells[from + 1] = (char) byLateness;
    cells[from + 2] = (char) byWarmth;
    cells[from + 3] = (char) byFile;
    cells[from + 4] = (char) byContextAndAge;
    cells[from + 5] = (char) byContextAndManner;
  }

  void loadCells(char[] cells, int from) {
    byCount = cells[from];
    byLateness = cells[from + 1];
    byWarmth = cells[from + 2];
    byFile = cells[from + 3];
    byContextAndAge = cells[from + 4];
    byContextAndManner = cells[from + 5];
  }
}
