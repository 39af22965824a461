package dev.iotrail.it.support;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * For tests that expect Linux to keep their files' pages. Some machines reclaim pages at any time,
 * however much memory is free. A test that fails while that happens is run again, at most twice,
 * with a new folder in its field {@code folder}.
 */
public final class RepeatedIfReclaimed implements InvocationInterceptor {
  private static final int REPEATS = 2;

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    run(test, method, REPEATS);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    run(test, method, REPEATS);
  }

  private static void run(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, int repeats)
      throws Throwable {
    long before = reclaimedPages();
    try {
      test.proceed();
    } catch (AssertionError failure) {
      if (repeats == 0 || reclaimedPages() == before) {
        throw failure;
      }
      System.err.println(
          "Repeating "
              + method.getExecutable().getName()
              + ", during which Linux reclaimed pages: "
              + failure.getMessage());
      run(() -> repeat(method), method, repeats - 1);
    }
  }

  private static Void repeat(ReflectiveInvocationContext<Method> method) throws Throwable {
    Object test = method.getTarget().orElseThrow();
    Field folder = test.getClass().getDeclaredField("folder");
    folder.setAccessible(true);
    folder.set(test, Files.createDirectory(((Path) folder.get(test)).resolve("again")));
    method.getExecutable().setAccessible(true);
    try {
      method.getExecutable().invoke(test, method.getArguments().toArray());
      return null;
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static long reclaimedPages() throws IOException {
    return Files.readAllLines(Path.of("/proc/vmstat")).stream()
        .filter(line -> line.startsWith("pgsteal_"))
        .mapToLong(line -> Long.parseLong(line.split(" ")[1]))
        .sum();
  }
}
