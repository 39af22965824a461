package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;

/**
 * How a descriptor was opened.
 *
 * @param adopted whether that happened unseen
 */
public record OpenMode(
    boolean reads,
    boolean writes,
    boolean creates,
    boolean truncates,
    boolean appends,
    boolean direct,
    boolean adopted) {
  public static final OpenMode READING =
      new OpenMode(true, false, false, false, false, false, false);
  public static final OpenMode UPDATING =
      new OpenMode(true, true, true, false, false, false, false);
  public static final OpenMode REPLACING =
      new OpenMode(false, true, true, true, false, false, false);
  public static final OpenMode APPENDING =
      new OpenMode(false, true, true, false, true, false, false);

  private static final int O_ACCMODE = 3;
  private static final Flags FLAGS =
      JdkAccess.bind(Flags.class, JdkAccess.type("sun.nio.fs.UnixConstants"));

  /** The flags of {@code open}, which differ between processors. */
  private interface Flags {
    int oRdonly();

    int oWronly();

    int oDirect();

    int oCreat();

    int oTrunc();

    int oAppend();
  }

  public static OpenMode ofFlags(int flags) {
    return new OpenMode(
        (flags & O_ACCMODE) != FLAGS.oWronly(),
        (flags & O_ACCMODE) != FLAGS.oRdonly(),
        (flags & FLAGS.oCreat()) != 0,
        (flags & FLAGS.oTrunc()) != 0,
        (flags & FLAGS.oAppend()) != 0,
        (flags & FLAGS.oDirect()) != 0,
        false);
  }

  /** The same, for a descriptor whose reads no cache can answer. */
  public OpenMode withoutAnswers() {
    return new OpenMode(false, writes, creates, truncates, appends, direct, adopted);
  }

  /** It must be taken to write, and cannot be relied on to read. */
  public static OpenMode adopted(boolean appends) {
    return new OpenMode(false, true, false, false, appends, false, true);
  }
}
