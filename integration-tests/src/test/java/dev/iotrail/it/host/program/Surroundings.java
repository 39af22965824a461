package dev.iotrail.it.host.program;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.logging.LogManager;

/** A child program that prints what it can see of its JVM, once any agent is fully up. */
public final class Surroundings {
  public static final List<String> LIBRARY_CLASSES =
      List.of(
          "net.bytebuddy.ByteBuddy",
          "org.objectweb.asm.ClassReader",
          "net.openhft.chronicle.core.Jvm",
          "org.slf4j.LoggerFactory",
          "dev.iotrail.trace.Frame");

  private Surroundings() {}

  /** The host's own log manager. */
  public static final class OwnLogManager extends LogManager {}

  public static void main(String[] args) throws Exception {
    // With a small heap the ring is small, so these reads outlast Chronicle's start.
    Reads.make(Reads.MANY);
    Set<String> properties = new TreeSet<>(System.getProperties().stringPropertyNames());
    System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
    System.out.println("log manager " + LogManager.getLogManager().getClass().getSimpleName());
    System.out.println("properties " + properties);
    System.out.println("threads in main's group " + Thread.activeCount());
    Module base = Object.class.getModule();
    for (String name : new TreeSet<>(base.getPackages())) {
      if (base.isOpen(name, Surroundings.class.getModule())) {
        System.out.println("open " + name);
      }
    }
    for (String name : LIBRARY_CLASSES) {
      try {
        System.out.println(name + " is " + Class.forName(name).getField("OWNER").get(null));
      } catch (ClassNotFoundException e) {
        System.out.println(name + " is absent");
      }
    }
    String service = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";
    System.out.println("service " + ClassLoader.getSystemResource(service));
  }
}
