package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.Member;
import dev.iotrail.agent.internal.access.Members;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Finds the JDK's private classes and members, under whichever name this version uses. */
final class Jdk {
  /** The class with the natives behind a file channel. */
  static final Class<?> DISPATCHER =
      type("sun.nio.ch.UnixFileDispatcherImpl", "sun.nio.ch.FileDispatcherImpl");

  private static final Members MEMBERS = members();

  private Jdk() {}

  static Class<?> type(String... names) {
    for (String name : names) {
      Class<?> type = Class.forName(Object.class.getModule(), name);
      if (type != null) {
        return type;
      }
    }
    throw new IllegalStateException("this JDK has no class " + String.join(" or ", names));
  }

  static boolean declares(Class<?> type, String name) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** A private native method. Newer JDKs add a 0 to the name of some, and wrap them. */
  static Member nativeMethod(Class<?> type, String name, Class<?>... parameters) {
    return method(type, declares(type, name + "0") ? name + "0" : name, parameters);
  }

  static Member method(Class<?> type, String name, Class<?>... parameters) {
    try {
      return MEMBERS.of(type.getDeclaredMethod(name, parameters));
    } catch (ReflectiveOperationException e) {
      throw missing(type, name, e);
    }
  }

  static Member constructor(Class<?> type, Class<?>... parameters) {
    try {
      return MEMBERS.of(type.getDeclaredConstructor(parameters));
    } catch (ReflectiveOperationException e) {
      throw missing(type, "<init>", e);
    }
  }

  static Member field(Class<?> type, String name) {
    try {
      return MEMBERS.of(type.getDeclaredField(name));
    } catch (ReflectiveOperationException e) {
      throw missing(type, name, e);
    }
  }

  /** Calls a static method that wraps a system call; null if the system call failed. */
  static @Nullable Object callOrNull(Member method, @Nullable Object argument, long number) {
    try {
      return method.object(argument, null, number, 0, 0);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception failed) {
      return null;
    }
  }

  private static IllegalStateException missing(Class<?> type, String name, Exception cause) {
    return new IllegalStateException("cannot reach " + type.getName() + "." + name, cause);
  }

  private static Members members() {
    try {
      return new Members();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot reach the JDK's private members: " + e, e);
    }
  }

  /** Throws what a JDK method threw, which no signature of ours declares. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
