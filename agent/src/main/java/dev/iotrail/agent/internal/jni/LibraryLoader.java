package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.trace.internal.AgentJar;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Loads the C library from the agent's jar, once for the life of the JVM. */
final class LibraryLoader {
  /** Unlike {@code System.load}, it draws no warning from Java 24 on. */
  private interface LoaderCalls {
    Object loadLibrary(Class<?> caller, File file);
  }

  private static boolean loaded;

  private LibraryLoader() {}

  /** The library lies in {@code folder} for a moment. */
  static synchronized void load(File jar, Path folder) throws AgentFailure {
    if (loaded) {
      return;
    }
    File file = folder.resolve("libiotrail.so").toFile();
    try {
      byte[] library = AgentJar.nativeLibrary(jar);
      if (library == null) {
        throw new AgentFailure(Messages.NO_NATIVE, AgentJar.WITHOUT_NATIVE_LIBRARY);
      }
      try (OutputStream out = new FileOutputStream(file)) {
        out.write(library);
      }
      JdkAccess.bind(LoaderCalls.class, ClassLoader.class).loadLibrary(NativeLibrary.class, file);
      loaded = true;
    } catch (IOException e) {
      throw AgentFailure.of(Messages.NO_NATIVE, file.toPath(), e);
    } catch (UnsatisfiedLinkError e) {
      throw new AgentFailure(Messages.NO_NATIVE, withRemedy(String.valueOf(e.getMessage())));
    } finally {
      file.delete();
    }
  }

  private static String withRemedy(String cause) {
    return cause
        + (cause.contains("failed to map segment")
            ? "; set java.io.tmpdir to a folder that is not mounted noexec"
            : "; it needs x86-64 with libgcc_s, and a glibc as new as where iotrail was built");
  }
}
