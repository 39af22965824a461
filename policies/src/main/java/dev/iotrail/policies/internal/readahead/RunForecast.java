package dev.iotrail.policies.internal.readahead;

import org.jspecify.annotations.Nullable;

/** How far a run should go, judging by the call site that began it. */
final class RunForecast {
  /** The site's runs all went at least this far. */
  long surelyTo;

  /** None of them went further. */
  long atMostTo;

  /** The block after the run's first read, from which its reach is measured. */
  long origin;

  /** Where to report the run's own reach. */
  @Nullable RunLengths site;

  long ticket;
}
