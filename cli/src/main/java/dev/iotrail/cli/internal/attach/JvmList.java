package dev.iotrail.cli.internal.attach;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.text.TextTable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/** The table of this user's JVMs. It comes from {@code /proc}, so it needs no performance data. */
final class JvmList {
  private static final int LONGEST_COMMAND = 100;

  private JvmList() {}

  static void print(Console console) throws IOException {
    LinuxProcess self = LinuxProcess.self();
    String user = self.effectiveUserId();
    List<LinuxProcess> jvms =
        ProcessHandle.allProcesses()
            .map(handle -> LinuxProcess.of(handle.pid()))
            .filter(process -> !process.equals(self) && process.effectiveUserId().equals(user))
            .filter(process -> process.library("libjvm.so").isPresent())
            .sorted(Comparator.comparingLong(LinuxProcess::pid))
            .toList();
    if (jvms.isEmpty()) {
      console.notice("this user is running no JVM");
      return;
    }
    TextTable table = new TextTable().right("PID").left("Java").left("Program");
    for (LinuxProcess jvm : jvms) {
      table.row(Long.toString(jvm.pid()), jvm.javaVersion().orElse("?"), program(jvm));
    }
    console.out().write(table.text());
    console.flush();
    console.notice("record one with 'iotrail attach PID'");
  }

  private static String program(LinuxProcess jvm) {
    String text = String.join(" ", JavaCommandLine.of(jvm).program());
    if (text.isEmpty()) {
      return jvm.name();
    }
    return text.length() > LONGEST_COMMAND ? text.substring(0, LONGEST_COMMAND) + "..." : text;
  }
}
