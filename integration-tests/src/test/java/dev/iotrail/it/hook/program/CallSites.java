package dev.iotrail.it.hook.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A child that reaches a read in many ways, each on a file that is named after it. */
public final class CallSites {
  /** Enough for reflection to inflate and for the compilers to step in. */
  private static final int CALLS = 1000;

  private CallSites() {}

  /** With an argument, it first shifts the numbers that the JVM gives to generated classes. */
  public static void main(String[] args) throws Throwable {
    if (args.length > 0) {
      proxy(Supplier.class, (self, method, arguments) -> null);
      Runnable another = () -> {};
      another.run();
    }
    Method reflected = CallSites.class.getMethod("read", RandomAccessFile.class);
    MethodType type = MethodType.methodType(void.class, RandomAccessFile.class);
    MethodHandle handle = MethodHandles.lookup().findStatic(CallSites.class, "read", type);
    Consumer<RandomAccessFile> reference = CallSites::read;
    Way proxy = proxy(Way.class, (self, method, arguments) -> reflected.invoke(null, arguments));
    ByteBuffer[] buffers = {ByteBuffer.allocate(1), ByteBuffer.allocateDirect(1)};

    repeat("lambda", CALLS, (file) -> reference.accept(file));
    repeat("reflection", CALLS, (file) -> reflected.invoke(null, file));
    repeat("handle", CALLS, (file) -> handle.invoke(file));
    repeat("proxy", CALLS, proxy);
    repeat("primitive", CALLS, (file) -> file.readLong());
    repeat(
        "buffers",
        4,
        (file) -> file.getChannel().read(buffers[(int) file.getFilePointer() % 2].clear()));
    repeat("two-lines", 2, CallSites::twoLines);
    repeat("order", 2, CallSites::bothOrders);
    repeat("deep", 2, (file) -> recurse(file, 2000 + (int) file.getFilePointer()));
    repeat("reflective-depth", 2, CallSites::twoCallersBehindReflection);
    repeat("unloaded", 1, CallSites::fromAnotherLoader);
  }

  public interface Way {
    void read(RandomAccessFile file) throws Throwable;
  }

  public static void read(RandomAccessFile file) {
    try {
      file.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void reflect(RandomAccessFile file, int times) throws Exception {
    if (times == 0) {
      read(file);
    } else {
      CallSites.class
          .getMethod("reflect", RandomAccessFile.class, int.class)
          .invoke(null, file, times - 1);
    }
  }

  private static void repeat(String name, int times, Way way) throws Throwable {
    try (RandomAccessFile file = new RandomAccessFile("data/" + name, "rw")) {
      file.setLength(10_000);
      for (int i = 0; i < times; i++) {
        way.read(file);
      }
    }
  }

  private static void twoLines(RandomAccessFile file) {
    read(file);
    read(file);
  }

  private static void bothOrders(RandomAccessFile file) {
    for (int route : new int[] {0b101, 0b110}) {
      follow(file, route);
    }
  }

  /** The same frames in another order, for the two routes above. */
  private static void follow(RandomAccessFile file, int route) {
    if (route == 1) {
      read(file);
    } else if (route % 2 == 0) {
      follow(file, route / 2);
    } else {
      follow(file, route >> 1);
    }
  }

  private static void recurse(RandomAccessFile file, int depth) {
    if (depth == 0) {
      read(file);
    } else {
      recurse(file, depth - 1);
    }
  }

  /** The two callers lie within the depth, but beyond as many frames of the JVM's own stack. */
  private static void twoCallersBehindReflection(RandomAccessFile file) throws Exception {
    reflect(file, 55);
    reflect(file, 55);
  }

  private static void fromAnotherLoader(RandomAccessFile file) throws Exception {
    WeakReference<ClassLoader> loader = readInAnotherLoader(file);
    for (int i = 0; i < 20 && loader.get() != null; i++) {
      System.gc();
    }
    System.out.println("unloaded " + (loader.get() == null));
  }

  private static WeakReference<ClassLoader> readInAnotherLoader(RandomAccessFile file)
      throws Exception {
    URL[] path = {CallSites.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      Class<?> copy = loader.loadClass(CallSites.class.getName());
      copy.getMethod("read", RandomAccessFile.class).invoke(null, file);
      return new WeakReference<>(loader);
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    ClassLoader loader = CallSites.class.getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }
}
