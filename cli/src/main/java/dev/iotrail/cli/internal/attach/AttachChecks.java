package dev.iotrail.cli.internal.attach;

import dev.iotrail.replay.internal.error.Failure;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides whether a process can be attached to, without touching it. The JDK wakes a JVM with
 * SIGQUIT, which kills any process that is not ready for it.
 */
final class AttachChecks {
  private static final int OLDEST_JAVA = 17;
  private static final int FINDS_PRIVATE_TMP = 25;
  private static final int START_UP_POLLS = 30;
  private static final String RESTART = "or restart it under 'iotrail record'";

  private AttachChecks() {}

  static void require(LinuxProcess target) throws InterruptedException {
    requireOwnJvm(target);
    target.javaVersion().ifPresent(version -> requireRecent(target, version));
    JavaCommandLine line = JavaCommandLine.of(target);
    if (line.sets('+', "DisableAttachMechanism")) {
      throw attachDisabled(target);
    }
    if (line.sets('-', "EnableDynamicAgentLoading")) {
      throw loadingDisabled(target);
    }
    if (target.isSuspended()) {
      throw refusal(target, "is suspended; resume it with 'kill -CONT " + target.pid() + "'");
    }
    requireReachable(target);
    requireSafeToWake(target);
  }

  static void requireAttachApi() {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw Failure.of("attach needs the jdk.attach module; set JAVA_HOME to a full JDK");
    }
  }

  static void requireRecent(LinuxProcess target, String version) {
    Matcher feature = Pattern.compile("\\d{1,4}").matcher(version);
    if (feature.lookingAt() && Integer.parseInt(feature.group()) < OLDEST_JAVA) {
      throw refusal(
          target, "runs Java " + version + ", which is too old; run it on Java 17 or newer");
    }
  }

  static Failure attachDisabled(LinuxProcess target) {
    return refusal(
        target, "has attach disabled; start it without -XX:+DisableAttachMechanism, " + RESTART);
  }

  static Failure loadingDisabled(LinuxProcess target) {
    return refusal(
        target,
        "refuses agents once running; start it with -XX:+EnableDynamicAgentLoading, " + RESTART);
  }

  static Failure refusal(LinuxProcess target, String reason) {
    return Failure.of("process " + target.pid() + " " + reason);
  }

  private static void requireOwnJvm(LinuxProcess target) {
    if (!target.isAlive()) {
      throw Failure.of("there is no process " + target.pid() + "; 'iotrail attach' lists the JVMs");
    }
    if (!target.processId().equals(Long.toString(target.pid()))) {
      throw Failure.of(target.pid() + " is a thread; its process is " + target.processId());
    }
    if (target.equals(LinuxProcess.self())) {
      throw refusal(target, "is this command itself; 'iotrail attach' lists the JVMs");
    }
    boolean inspectable = target.isInspectable();
    if (inspectable && target.library("libjvm.so").isEmpty()) {
      throw refusal(
          target, "(" + target.name() + ") is not a JVM; 'iotrail attach' lists the JVMs");
    }
    if (!target.effectiveUserId().equals(LinuxProcess.self().effectiveUserId())) {
      String user = userName(target);
      throw refusal(
          target,
          "belongs to another user, "
              + user
              + "; run iotrail as that user, as in: sudo -u '"
              + user
              + "' iotrail attach "
              + target.pid());
    }
    if (!inspectable) {
      throw refusal(
          target, "cannot be inspected, so it may not be a JVM; attach as root, " + RESTART);
    }
    if (target.library("libj9vm").isPresent()) {
      throw refusal(target, "runs on OpenJ9; run it on a HotSpot JVM");
    }
  }

  private static String userName(LinuxProcess target) {
    String number = "#" + target.effectiveUserId();
    return ProcessHandle.of(target.pid())
        .flatMap(process -> process.info().user())
        .filter(name -> name.matches("[\\w.@-]+"))
        .orElse(number);
  }

  /**
   * For a process with our numbering, older JDKs look for the socket only in our own {@code /tmp}.
   * They then signal it again, which makes it print its threads.
   */
  private static void requireReachable(LinuxProcess target) {
    if (Runtime.version().feature() < FINDS_PRIVATE_TMP
        && target.ownPid() == target.pid()
        && !target.sees(Path.of("/tmp"))) {
      throw refusal(
          target,
          "has a private /tmp; run iotrail on Java 25 by setting JAVA_HOME, or under 'nsenter -m -t "
              + target.pid()
              + "'");
    }
  }

  /** A JVM that has only just started gets a moment to install its handler. */
  private static void requireSafeToWake(LinuxProcess target) throws InterruptedException {
    for (int poll = 0; poll < START_UP_POLLS; poll++) {
      if (target.hasAttachSocket()
          || (target.catchesQuit() && target.hasThread("Signal Dispatch"))) {
        return;
      }
      Thread.sleep(100);
    }
    throw refusal(
        target,
        "does not handle SIGQUIT, which attaching would send; start it without -Xrs, " + RESTART);
  }
}
