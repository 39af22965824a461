package dev.iotrail.agent.internal.context;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JVMs on which the tests run the native stack walk. It runs on no other. */
final class TestedJvms {
  private static final List<Integer> VERSIONS = List.of(17, 21, 25);
  private static final List<String> NAMES =
      List.of("OpenJDK 64-Bit Server VM", "Java HotSpot(TM) 64-Bit Server VM");

  private TestedJvms() {}

  /** Why this JVM is not one of them, or null. */
  static @Nullable String objection() {
    String reason =
        objection(
            System.getProperty("os.arch", ""),
            System.getProperty("java.vm.name", ""),
            Runtime.version().feature());
    if (reason == null && (VmTables.isOn("EnableJVMCI") || VmTables.isOn("UseJVMCICompiler"))) {
      return "it is not tested with JVMCI compilers such as Graal";
    }
    return reason;
  }

  static @Nullable String objection(String processor, String name, int version) {
    if (!processor.equals("amd64")) {
      return "it is not tested on " + processor;
    }
    if (!NAMES.contains(name)) {
      return "it is not tested on " + name;
    }
    return VERSIONS.contains(version) ? null : "it is not tested on Java " + version;
  }
}
