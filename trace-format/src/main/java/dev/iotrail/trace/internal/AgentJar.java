package dev.iotrail.trace.internal;

import java.io.File;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What both the agent and the command know of the agent's jar. */
public final class AgentJar {
  public static final String NATIVE_LIBRARY = "META-INF/iotrail/libiotrail-linux-x86_64.so";

  public static final String WITHOUT_NATIVE_LIBRARY =
      "this iotrail was built without its C library; install gcc and build it again on x86-64 Linux,"
          + " or use 'iotrail record --native'";

  private AgentJar() {}

  /** The library that hooks JNI libraries; null if the build could not compile it. */
  public static byte @Nullable [] nativeLibrary(File jar) throws IOException {
    try (ZipFile archive = new ZipFile(jar)) {
      ZipEntry entry = archive.getEntry(NATIVE_LIBRARY);
      return entry == null ? null : archive.getInputStream(entry).readAllBytes();
    }
  }
}
