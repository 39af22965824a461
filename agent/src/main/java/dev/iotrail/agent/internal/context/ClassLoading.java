package dev.iotrail.agent.internal.context;

import java.util.List;
import java.util.Set;

/** Recognizes a thread that is reading a class or a resource for a class loader. */
final class ClassLoading {
  private static final Set<String> LOADER_METHODS =
      Set.of(
          "loadClass",
          "findClass",
          "getResource",
          "getResources",
          "getResourceAsStream",
          "findResource",
          "findResources");

  private ClassLoading() {}

  static boolean mayLoad(Class<?> type) {
    return ClassLoader.class.isAssignableFrom(type) || isJdkLoaderCode(type);
  }

  /** The classes alone mostly tell, and the methods' names take long to get. */
  static boolean isLoading(Backtrace backtrace) {
    Class<?> first = backtrace.firstLoaderClass(true);
    if (first == null || isJdkLoaderCode(first)) {
      return first != null;
    }
    return backtrace.firstLoaderClass(false) != null && isLoading(backtrace.frames());
  }

  static boolean isLoading(List<RawFrame> innermostFirst) {
    for (RawFrame frame : innermostFirst) {
      String method = frame.element().getMethodName();
      if (method.equals("<clinit>") && frame.type().getClassLoader() != null) {
        // A static initializer is the application's own work, whoever set it off.
        return false;
      }
      if (isJdkLoaderCode(frame.type())
          || (mayLoad(frame.type()) && LOADER_METHODS.contains(method))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isJdkLoaderCode(Class<?> type) {
    if (type.getClassLoader() != null) {
      return false;
    }
    String name = type.getName();
    return name.startsWith("jdk.internal.loader.")
        || name.startsWith("sun.net.www.protocol.jar.")
        || name.equals("java.util.ServiceLoader$LazyClassPathLookupIterator");
  }
}
