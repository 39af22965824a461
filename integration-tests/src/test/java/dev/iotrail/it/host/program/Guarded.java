package dev.iotrail.it.host.program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A child program that installs a security manager, which allows it only to read its own file. */
@SuppressWarnings("removal")
public final class Guarded {
  private Guarded() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(
        Path.of("host.policy"),
        "grant { permission java.io.FilePermission \"" + Reads.FILE + "\", \"read\"; };");
    System.setProperty("java.security.policy", "host.policy");
    System.setSecurityManager(new SecurityManager());
    Reads.main(args);
  }
}
