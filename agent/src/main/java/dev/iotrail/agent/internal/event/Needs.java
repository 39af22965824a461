package dev.iotrail.agent.internal.event;

/**
 * What a consumer needs of the sources, each of which costs the application time.
 *
 * @param contexts it may ask an event for its context
 * @param everyDetail every event must come with its times and its context
 * @param answersReads it holds files' bytes, so it sees calls before they are made, and every
 *     change to any file
 * @param steers it hints at the page cache, so it sees reads and mapped access before they are made
 */
public record Needs(boolean contexts, boolean everyDetail, boolean answersReads, boolean steers) {
  /** What a trace takes. */
  public static final Needs RECORDING = new Needs(true, true, false);

  /** For a consumer that does not steer. */
  public Needs(boolean contexts, boolean everyDetail, boolean answersReads) {
    this(contexts, everyDetail, answersReads, false);
  }

  Needs and(Needs other) {
    return new Needs(
        contexts || other.contexts,
        everyDetail || other.everyDetail,
        answersReads || other.answersReads,
        steers || other.steers);
  }
}
