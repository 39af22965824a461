package dev.iotrail.trace.internal.queue.chronicle;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads a private copy of Chronicle, with the {@link Patch}es that make it a quiet guest. It needs
 * only {@code java.lang} to be open to its parent, and opens the rest to itself.
 */
public final class ChronicleLoader extends ClassLoader {
  private static final String APPENDER = Appender.class.getPackageName() + ".ChronicleAppender";
  private static final String UNSAFE = "sun.misc.Unsafe";
  private static final List<String> JDK_PACKAGES =
      List.of(
          "java.lang",
          "java.lang.reflect",
          "java.io",
          "java.nio",
          "java.util",
          "sun.nio.ch",
          "jdk.internal.misc",
          "jdk.internal.ref");

  /** From this release on, the first use of Unsafe prints a warning. */
  private static final int FIRST_WARNING_RELEASE = 24;

  private static @Nullable ChronicleLoader shared;

  private final boolean ownUnsafe = Runtime.version().feature() >= FIRST_WARNING_RELEASE;

  private ChronicleLoader() throws ReflectiveOperationException {
    super("iotrail-chronicle", ChronicleLoader.class.getClassLoader());
    // Chronicle's assertions would follow the host's -ea.
    clearAssertionStatus();
    for (String name : JDK_PACKAGES) {
      open(name, getUnnamedModule());
    }
    // A class that has been renamed would otherwise load unpatched.
    for (Patch patch : Patch.ALL) {
      loadClass(patch.type().replace('/', '.'));
    }
    if (ownUnsafe) {
      markUnsafeAsWarned();
    }
  }

  public static synchronized Appender newAppender() throws ReflectiveOperationException {
    if (shared == null) {
      shared = new ChronicleLoader();
    }
    return shared.loadClass(APPENDER).asSubclass(Appender.class).getConstructor().newInstance();
  }

  static void open(String jdkPackage, Module to) throws ReflectiveOperationException {
    Method open = Module.class.getDeclaredMethod("implAddOpens", String.class, Module.class);
    open.setAccessible(true);
    open.invoke(Object.class.getModule(), jdkPackage, to);
  }

  /**
   * Chronicle gets its own copy of the running JDK's Unsafe, so the host's users are not warned
   * about our library and are still warned about theirs. An option that denies Unsafe still holds.
   */
  private void markUnsafeAsWarned() throws ReflectiveOperationException {
    for (Field field : loadClass(UNSAFE).getDeclaredFields()) {
      if (field.getName().equals("memoryAccessWarned")) {
        field.setAccessible(true);
        field.setBoolean(null, true);
      }
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("net.openhft.")
        && !name.equals(APPENDER)
        && !isOwnUnsafe(name)
        && !isNamingException(name)) {
      return getParent().loadClass(name);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] bytes = classFile(name);
    return defineClass(name, bytes, 0, bytes.length, ChronicleLoader.class.getProtectionDomain());
  }

  private byte[] classFile(String name) throws ClassNotFoundException {
    String internalName = name.replace('.', '/');
    if (isNamingException(name)) {
      return Patcher.blankException(internalName);
    }
    String file = internalName.concat(".class");
    try (InputStream in =
        isOwnUnsafe(name)
            ? getParent().loadClass(UNSAFE).getModule().getResourceAsStream(file)
            : getParent().getResourceAsStream(file)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      return Patcher.apply(Patch.ALL, internalName, in.readAllBytes());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private boolean isOwnUnsafe(String name) {
    return ownUnsafe && name.startsWith(UNSAFE);
  }

  /** Chronicle borrows two exceptions from a module that a trimmed runtime may lack. */
  private static boolean isNamingException(String name) {
    return name.startsWith("javax.naming.") && name.endsWith("Exception");
  }
}
