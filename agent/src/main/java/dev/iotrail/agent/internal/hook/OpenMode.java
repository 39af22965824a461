package dev.iotrail.agent.internal.hook;

/**
 * How a descriptor was opened.
 *
 * @param adopted whether that happened unseen
 */
record OpenMode(boolean creates, boolean truncates, boolean appends, boolean adopted) {
  private static final Class<?> CONSTANTS = Jdk.type("sun.nio.fs.UnixConstants");
  private static final int O_CREAT = constant("O_CREAT");
  private static final int O_TRUNC = constant("O_TRUNC");
  private static final int O_APPEND = constant("O_APPEND");

  static OpenMode ofFlags(int flags) {
    return new OpenMode(
        (flags & O_CREAT) != 0, (flags & O_TRUNC) != 0, (flags & O_APPEND) != 0, false);
  }

  static OpenMode adopted(boolean appends) {
    return new OpenMode(false, false, appends, true);
  }

  private static int constant(String name) {
    try {
      return Jdk.field(CONSTANTS, name).getInt(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
