package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.access.NativeAlias;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * The JDK's natives for {@code mmap} and {@code munmap}, which work even while hooks replace them.
 */
public final class MapNatives {
  /** The JDK's number for a shared, writable mapping. */
  public static final int READ_WRITE = 1;

  private static final Class<?> CHANNEL = JdkAccess.type("sun.nio.ch.FileChannelImpl");

  /** The class that declares them. */
  public static final Class<?> OWNER =
      JdkAccess.declares(CHANNEL, "map0") ? CHANNEL : SystemCalls.DISPATCHER;

  /** Whether {@code map0} is a channel's method, as on JDK 17, or takes the descriptor. */
  public static final boolean ON_CHANNEL = isInstanceMethod();

  private static final NativeAlias ALIAS = new NativeAlias(OWNER, "map0", "unmap0");
  private static final Calls CALLS = ALIAS.as(Calls.class);

  private interface Calls {
    long map0(Object channelOrDescriptor, int protection, long position, long length, boolean sync)
        throws IOException;

    int unmap0(long address, long length) throws IOException;
  }

  private MapNatives() {}

  /** Returns the address, or a negative status. */
  public static long map(
      FileDescriptor fd, int protection, long position, long length, boolean sync)
      throws IOException {
    Object first = ON_CHANNEL ? ALIAS.newReceiver("fd", fd) : fd;
    return CALLS.map0(first, protection, position, length, sync);
  }

  public static int unmap(long address, long length) throws IOException {
    return CALLS.unmap0(address, length);
  }

  private static boolean isInstanceMethod() {
    for (Method method : OWNER.getDeclaredMethods()) {
      if (method.getName().equals("map0")) {
        return !Modifier.isStatic(method.getModifiers());
      }
    }
    throw new IllegalStateException(OWNER.getName() + " has no map0");
  }
}
