package dev.iotrail.agent.internal.hook;

/**
 * How a descriptor was opened.
 *
 * @param adopted whether that happened unseen
 */
record OpenMode(
    boolean reads,
    boolean writes,
    boolean creates,
    boolean truncates,
    boolean appends,
    boolean direct,
    boolean adopted) {
  static final OpenMode READING = new OpenMode(true, false, false, false, false, false, false);
  static final OpenMode UPDATING = new OpenMode(true, true, true, false, false, false, false);
  static final OpenMode REPLACING = new OpenMode(false, true, true, true, false, false, false);
  static final OpenMode APPENDING = new OpenMode(false, true, true, false, true, false, false);

  private static final int O_ACCMODE = 3;
  private static final Class<?> CONSTANTS = Jdk.type("sun.nio.fs.UnixConstants");
  private static final int O_RDONLY = constant("O_RDONLY");
  private static final int O_WRONLY = constant("O_WRONLY");
  private static final int O_DIRECT = constant("O_DIRECT");
  private static final int O_CREAT = constant("O_CREAT");
  private static final int O_TRUNC = constant("O_TRUNC");
  private static final int O_APPEND = constant("O_APPEND");

  static OpenMode ofFlags(int flags) {
    return new OpenMode(
        (flags & O_ACCMODE) != O_WRONLY,
        (flags & O_ACCMODE) != O_RDONLY,
        (flags & O_CREAT) != 0,
        (flags & O_TRUNC) != 0,
        (flags & O_APPEND) != 0,
        (flags & O_DIRECT) != 0,
        false);
  }

  /** It must be taken to write, and cannot be relied on to read. */
  static OpenMode adopted(boolean appends) {
    return new OpenMode(false, true, false, false, appends, false, true);
  }

  private static int constant(String name) {
    return (int) Jdk.field(CONSTANTS, name).number(null);
  }
}
