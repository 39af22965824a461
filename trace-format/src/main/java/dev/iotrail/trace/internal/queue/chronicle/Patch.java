package dev.iotrail.trace.internal.queue.chronicle;

import java.util.List;
import java.util.Set;

/**
 * A change to the methods of one name in one of Chronicle's classes.
 *
 * @param type the class's internal name
 * @param cut classes whose uses there are dropped
 * @param redirected methods, as {@code owner.name}, whose calls there go to {@link StandIns}; and
 *     {@code ClassValue}'s constructor, which becomes that of {@link UnpinnedClassValue}
 */
record Patch(String type, String method, Set<String> cut, Set<String> redirected) {
  private static final String ROOT = "net/openhft/chronicle/";

  /**
   * What Chronicle does to the JVM around it, and how each is taken out. Its own switches are
   * system properties, which belong to the host. None of this touches the file format.
   */
  static final List<Patch> ALL =
      List.of(
          // Copies system.properties into the host's; stops every thread and loads native code.
          emptied("core/Jvm", "findAndLoadSystemProperties"),
          emptied("core/Jvm", "isJUnitTest0"),
          // Runs classes that the host's properties name.
          emptied("core/ChronicleInit", "<clinit>"),
          emptied("core/ChronicleInit", "postInit"),
          // Makes tmp and target folders.
          emptied("core/OS", "findTmp"),
          emptied("core/OS", "findTarget"),
          // Tries out direct buffers, which we never give it.
          emptied("core/cleaner/CleanerServiceLocator", "cleanerService"),
          // Reads the mount table.
          emptied("bytes/PageUtil", "readMountInfo"),
          // Starts JMX.
          cut(
              "core/Jvm",
              "<clinit>",
              "java/lang/management/ManagementFactory",
              "java/lang/management/RuntimeMXBean"),
          // Adds a shutdown hook.
          cut(
              "core/io/BackgroundResourceReleaser",
              "<clinit>",
              ROOT + "core/shutdown/PriorityHook"),
          // Is slow, and makes a stand-in that an appender does not use.
          cut("wire/DocumentContext", "<clinit>", ROOT + "core/util/Mocker"),
          // Fixes the default time zone before the host has chosen it, for dates that we never
          // write.
          cut(
              "wire/Wires$SerializeJavaLang",
              "<clinit>",
              "java/text/SimpleDateFormat",
              "java/util/TimeZone"),
          cut(
              "queue/impl/single/SingleChronicleQueue",
              "<init>",
              // Fixes the security providers likewise.
              "java/security/SecureRandom",
              // Starts a thread.
              ROOT + "threads/DiskSpaceMonitor",
              // Report usage.
              ROOT + "core/analytics/AnalyticsFacade",
              ROOT + "core/announcer/Announcer",
              ROOT + "queue/internal/AnalyticsHolder"),
          // Would list our copy of Unsafe for ever, and so keep its loader alive.
          new Patch(
              "sun/misc/Unsafe", "<clinit>", Set.of("jdk/internal/reflect/Reflection"), Set.of()),
          redirected("core/Jvm", "getProperty", "java/lang/System.getProperty"),
          redirected("core/Jvm", "getLong", "java/lang/Long.getLong"),
          redirected("core/Jvm", "getInteger", "java/lang/Integer.getInteger"),
          redirected("core/Jvm", "doNotCloseOnInterrupt", ROOT + "core/Jvm.doNotCloseOnInterrupt9"),
          redirected("bytes/MappedFile", "<clinit>", "java/lang/System.getProperty"),
          redirected("core/util/ClassLocal", "<init>", "java/lang/ClassValue.<init>"));

  /** Whether the methods now do nothing. */
  boolean empties() {
    return cut.isEmpty() && redirected.isEmpty();
  }

  private static Patch emptied(String type, String method) {
    return new Patch(ROOT + type, method, Set.of(), Set.of());
  }

  private static Patch cut(String type, String method, String... classes) {
    return new Patch(ROOT + type, method, Set.of(classes), Set.of());
  }

  private static Patch redirected(String type, String method, String call) {
    return new Patch(ROOT + type, method, Set.of(), Set.of(call));
  }
}
