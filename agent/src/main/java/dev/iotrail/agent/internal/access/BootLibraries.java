package dev.iotrail.agent.internal.access;

/** The native libraries of the JDK itself. */
public final class BootLibraries {
  private interface BootLoaderCalls {
    Object getNativeLibraries();
  }

  private interface LibraryCalls {
    long find(String symbol);
  }

  /** The JDK's own record of them. */
  static final Object ALL =
      JdkAccess.bind(BootLoaderCalls.class, JdkAccess.type("jdk.internal.loader.BootLoader"))
          .getNativeLibraries();

  private static final LibraryCalls CALLS = JdkAccess.bindTo(LibraryCalls.class, ALL);

  private BootLibraries() {}

  /** The address of an exported variable or function. */
  public static long symbol(String name) {
    long address = CALLS.find(name);
    if (address == 0) {
      throw new IllegalStateException("the JVM exports no " + name);
    }
    return address;
  }
}
