package dev.iotrail.agent.internal.hook;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Finds the JDK's private classes and members, under whichever name this version uses. */
final class Jdk {
  /** The class with the natives behind a file channel. */
  static final Class<?> DISPATCHER =
      type("sun.nio.ch.UnixFileDispatcherImpl", "sun.nio.ch.FileDispatcherImpl");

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
  static MethodHandle nativeMethod(Class<?> type, String name, Class<?>... parameters) {
    try {
      Method method = method(type, declares(type, name + "0") ? name + "0" : name, parameters);
      return MethodHandles.lookup().unreflect(method);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static Method method(Class<?> type, String name, Class<?>... parameters) {
    try {
      Method method = type.getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("this JDK has no method " + e.getMessage(), e);
    }
  }

  /** Calls a static method that wraps a system call; null if the system call failed. */
  static @Nullable Object callOrNull(Method method, Object... arguments) {
    try {
      return method.invoke(null, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      return null;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static Field field(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException("this JDK has no field " + type.getName() + "." + name, e);
    }
  }

  /** Throws what a JDK method threw, although a method handle's signature cannot promise that. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
