package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.Member;
import org.jspecify.annotations.Nullable;

/**
 * The {@code stat} calls. The JDK's private ones are used because no public one takes a descriptor,
 * and because they do not ask a security manager.
 */
final class Stat {
  private static final Class<?> ATTRIBUTES = Jdk.type("sun.nio.fs.UnixFileAttributes");
  private static final Member OF_NUMBER = Jdk.method(ATTRIBUTES, "get", int.class);
  private static final Member OF_PATH =
      Jdk.method(ATTRIBUTES, "get", FileName.UNIX_PATH, boolean.class);
  private static final Member DEVICE = Jdk.field(ATTRIBUTES, "st_dev");
  private static final Member INODE = Jdk.field(ATTRIBUTES, "st_ino");
  private static final Member SIZE = Jdk.field(ATTRIBUTES, "st_size");
  private static final Member LINKS = Jdk.field(ATTRIBUTES, "st_nlink");
  private static final Member MODE = Jdk.field(ATTRIBUTES, "st_mode");
  private static final Member CHANGE_SECONDS = Jdk.field(ATTRIBUTES, "st_ctime_sec");
  private static final Member CHANGE_NANOS = Jdk.field(ATTRIBUTES, "st_ctime_nsec");
  private static final Member WRITE_SECONDS = Jdk.field(ATTRIBUTES, "st_mtime_sec");
  private static final Member WRITE_NANOS = Jdk.field(ATTRIBUTES, "st_mtime_nsec");
  private static final @Nullable Member BIRTH_SECONDS = optional("st_birthtime_sec");
  private static final @Nullable Member BIRTH_NANOS = optional("st_birthtime_nsec");

  private Stat() {}

  /** Null if the descriptor is closed. */
  static @Nullable FileStatus ofDescriptor(int number) {
    return read(Jdk.callOrNull(OF_NUMBER, null, number));
  }

  /** Null if there is no such file. */
  static @Nullable FileStatus of(FileName name, boolean followLinks) {
    return read(Jdk.callOrNull(OF_PATH, name.path(), followLinks ? 1 : 0));
  }

  private static @Nullable FileStatus read(@Nullable Object attributes) {
    if (attributes == null) {
      return null;
    }
    long seconds = BIRTH_SECONDS == null ? 0 : BIRTH_SECONDS.number(attributes);
    long nanos = BIRTH_NANOS == null ? 0 : BIRTH_NANOS.number(attributes);
    return new FileStatus(
        DEVICE.number(attributes),
        INODE.number(attributes),
        seconds * 1_000_000_000L + nanos,
        SIZE.number(attributes),
        (int) LINKS.number(attributes),
        (int) MODE.number(attributes),
        CHANGE_SECONDS.number(attributes) * 1_000_000_000L + CHANGE_NANOS.number(attributes),
        WRITE_SECONDS.number(attributes) * 1_000_000_000L + WRITE_NANOS.number(attributes));
  }

  private static @Nullable Member optional(String name) {
    try {
      return Jdk.field(ATTRIBUTES, name);
    } catch (IllegalStateException e) {
      return null;
    }
  }
}
