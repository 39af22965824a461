package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;

/**
 * How far a call site's latest runs reached beyond their first read. Nothing announces the end of a
 * run, so each reports its reach as it goes.
 */
final class RunLengths implements RecentRecords.Entry {
  private static final int KEPT = 4;
  private static final int FEWEST = 2;
  private static final long TO_FILE_END = Long.MAX_VALUE;

  private final long[] reaches = new long[KEPT];

  /** Tickets only ever rise, so a run that outlives its place cannot overwrite another's. */
  private long nextTicket;

  private long oldestTicket;

  /** Makes the forecast for a run that has just begun. */
  void begin(ReadRun run, Read read) {
    long least = nextTicket - oldestTicket < FEWEST ? 0 : TO_FILE_END;
    long most = nextTicket - oldestTicket < FEWEST ? TO_FILE_END : 0;
    for (long ticket = oldestTicket; ticket < nextTicket; ticket++) {
      least = Math.min(least, reaches[place(ticket)]);
      most = Math.max(most, reaches[place(ticket)]);
    }
    RunForecast forecast = run.forecast;
    forecast.origin = run.end;
    forecast.surelyTo = run.end + Math.min(least, ReadRun.OPEN_END - run.end);
    forecast.atMostTo = run.end + Math.min(most, ReadRun.OPEN_END - run.end);
    forecast.site = null;
    // A first read that already ends the file says nothing about how far the site would go.
    if (run.end < read.fileBlocks) {
      forecast.site = this;
      forecast.ticket = nextTicket++;
      oldestTicket = Math.max(oldestTicket, nextTicket - KEPT);
      reaches[place(forecast.ticket)] = 0;
    }
  }

  void report(ReadRun run, Read read) {
    RunForecast forecast = run.forecast;
    if (forecast.ticket >= oldestTicket) {
      reaches[place(forecast.ticket)] =
          run.end >= read.fileBlocks ? TO_FILE_END : run.end - forecast.origin;
    }
  }

  private static int place(long ticket) {
    return (int) (ticket % KEPT);
  }

  @Override
  public void clear() {
    oldestTicket = nextTicket;
  }
}
