package dev.iotrail.trace.internal.queue.chronicle;

import java.nio.channels.FileChannel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the patched Chronicle calls in place of the methods of the same names. */
public final class StandIns {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "background.releaser",
          "false",
          "mappedFile.defaultSyncMode",
          "NONE",
          "disable.debug.info",
          "true",
          "disable.perf.info",
          "true");

  private StandIns() {}

  /** Hides the settings that a host made for a Chronicle of its own. */
  public static @Nullable String getProperty(String key) {
    boolean platform =
        key.startsWith("java.")
            || key.startsWith("os.")
            || key.startsWith("user.")
            || key.startsWith("sun.");
    return platform ? System.getProperty(key) : SETTINGS.get(key);
  }

  public static String getProperty(String key, String otherwise) {
    String value = getProperty(key);
    return value == null ? otherwise : value;
  }

  public static Long getLong(String key, Long otherwise) {
    return otherwise;
  }

  public static Integer getInteger(String key, Integer otherwise) {
    return otherwise;
  }

  /** Uses the JDK's own switch, where Chronicle would add a proxy class to the boot loader. */
  public static void doNotCloseOnInterrupt9(Class<?> caller, FileChannel channel)
      throws ReflectiveOperationException {
    Class<?> type = channel.getClass();
    ChronicleLoader.open(type.getPackageName(), StandIns.class.getModule());
    type.getMethod("setUninterruptible").invoke(channel);
  }
}
