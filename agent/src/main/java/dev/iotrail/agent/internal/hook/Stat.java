package dev.iotrail.agent.internal.hook;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * The {@code stat} calls. The JDK's private ones are used because no public one takes a descriptor,
 * and because they do not ask a security manager.
 */
final class Stat {
  private static final Class<?> ATTRIBUTES = Jdk.type("sun.nio.fs.UnixFileAttributes");
  private static final Method OF_NUMBER = Jdk.method(ATTRIBUTES, "get", int.class);
  private static final Method OF_PATH =
      Jdk.method(ATTRIBUTES, "get", FileName.UNIX_PATH, boolean.class);
  private static final Field DEVICE = Jdk.field(ATTRIBUTES, "st_dev");
  private static final Field INODE = Jdk.field(ATTRIBUTES, "st_ino");
  private static final Field SIZE = Jdk.field(ATTRIBUTES, "st_size");
  private static final Field LINKS = Jdk.field(ATTRIBUTES, "st_nlink");
  private static final Field MODE = Jdk.field(ATTRIBUTES, "st_mode");
  private static final Field CHANGE_SECONDS = Jdk.field(ATTRIBUTES, "st_ctime_sec");
  private static final Field CHANGE_NANOS = Jdk.field(ATTRIBUTES, "st_ctime_nsec");
  private static final Field WRITE_SECONDS = Jdk.field(ATTRIBUTES, "st_mtime_sec");
  private static final Field WRITE_NANOS = Jdk.field(ATTRIBUTES, "st_mtime_nsec");
  private static final @Nullable Field BIRTH_SECONDS = optional("st_birthtime_sec");
  private static final @Nullable Field BIRTH_NANOS = optional("st_birthtime_nsec");

  private Stat() {}

  /** Null if the descriptor is closed. */
  static @Nullable FileStatus ofDescriptor(int number) {
    return read(Jdk.callOrNull(OF_NUMBER, number));
  }

  /** Null if there is no such file. */
  static @Nullable FileStatus of(FileName name, boolean followLinks) {
    return read(Jdk.callOrNull(OF_PATH, name.path(), followLinks));
  }

  private static @Nullable FileStatus read(@Nullable Object attributes) {
    if (attributes == null) {
      return null;
    }
    try {
      long seconds = BIRTH_SECONDS == null ? 0 : BIRTH_SECONDS.getLong(attributes);
      long nanos = BIRTH_NANOS == null ? 0 : BIRTH_NANOS.getLong(attributes);
      return new FileStatus(
          DEVICE.getLong(attributes),
          INODE.getLong(attributes),
          seconds * 1_000_000_000L + nanos,
          SIZE.getLong(attributes),
          LINKS.getInt(attributes),
          MODE.getInt(attributes),
          CHANGE_SECONDS.getLong(attributes) * 1_000_000_000L + CHANGE_NANOS.getLong(attributes),
          WRITE_SECONDS.getLong(attributes) * 1_000_000_000L + WRITE_NANOS.getLong(attributes));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Field optional(String name) {
    try {
      return Jdk.field(ATTRIBUTES, name);
    } catch (IllegalStateException e) {
      return null;
    }
  }
}
