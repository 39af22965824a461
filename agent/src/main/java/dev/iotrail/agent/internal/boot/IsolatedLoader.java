package dev.iotrail.agent.internal.boot;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.security.AllPermission;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its libraries from the jars nested in the agent's jar. It sees the JDK and
 * the boot package, and nothing of the host's, not even what the host put on the boot class path.
 *
 * <p>The core jars are held in memory, so that loading a class inside a hook does no file I/O.
 */
public final class IsolatedLoader extends ClassLoader {
  private static final String CORE = "META-INF/iotrail/core/";
  private static final String LIBRARIES = "META-INF/iotrail/lib/";
  private static final String BOOT_PACKAGE = "dev.iotrail.agent.internal.boot.";

  static {
    registerAsParallelCapable();
  }

  /** Kept here because {@code getParent} fails once the host has a security manager. */
  private final ClassLoader jdk = getPlatformClassLoader();

  private final File path;
  private final JarOnDisk jar;
  private final List<Archive> core = new ArrayList<>();
  private final List<Archive> all = new ArrayList<>();
  private final Resources resources;
  private final ProtectionDomain domain;
  private final AtomicLong classesLoaded = new AtomicLong();

  IsolatedLoader(File path) throws IOException {
    super("iotrail", getPlatformClassLoader());
    this.path = path;
    this.jar = new JarOnDisk(path);
    Archive outer = new Archive(jar, 0, jar.length());
    for (String name : new TreeSet<>(outer.names())) {
      if (name.endsWith(".jar") && name.startsWith(CORE)) {
        core.add(outer.nested(name, true));
      } else if (name.endsWith(".jar") && name.startsWith(LIBRARIES)) {
        all.add(outer.nested(name, false));
      }
    }
    all.addAll(0, core);
    resources = new Resources(all);
    Permissions permissions = new Permissions();
    permissions.add(new AllPermission());
    domain =
        new ProtectionDomain(
            new CodeSource(path.toURI().toURL(), (CodeSigner[]) null), permissions);
  }

  public File jar() {
    return path;
  }

  /** Rises while a library is starting, which tells a slow start from a stuck one. */
  public AtomicLong classesLoaded() {
    return classesLoaded;
  }

  /** Closes the jar until another class is needed. */
  public void releaseJar() throws IOException {
    jar.close();
  }

  boolean isCurrent(File wanted) {
    return wanted.equals(path) && jar.isUnchanged();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith(BOOT_PACKAGE)) {
      return Class.forName(name, false, IsolatedLoader.class.getClassLoader());
    }
    if (name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("sun.")) {
      return jdk.loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> type = findLoadedClass(name);
      if (type != null) {
        return type;
      }
      StackReserve.require();
      byte[] bytes;
      try {
        bytes = read(name.replace('.', '/') + ".class");
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
      if (bytes == null) {
        return jdkClass(name);
      }
      return defineClass(name, bytes, 0, bytes.length, domain);
    }
  }

  /** The platform loader also finds the host's modules and its boot class path. */
  private Class<?> jdkClass(String name) throws ClassNotFoundException {
    if (name.startsWith("javax.") || name.startsWith("com.sun.") || name.startsWith("org.w3c.")) {
      return jdk.loadClass(name);
    }
    throw new ClassNotFoundException(name);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    try {
      byte[] bytes = read(name);
      return bytes == null ? null : new ByteArrayInputStream(bytes);
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    try {
      Enumeration<URL> found = getResources(name);
      return found.hasMoreElements() ? found.nextElement() : null;
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return Collections.enumeration(resources.find(name, archivesFor(name).size()));
  }

  private byte @Nullable [] read(String name) throws IOException {
    for (Archive archive : archivesFor(name)) {
      byte[] bytes = archive.read(name);
      if (bytes != null) {
        classesLoaded.incrementAndGet();
        return bytes;
      }
    }
    return null;
  }

  /** Spares the start-up path the indexing of libraries that cannot hold our own names. */
  private List<Archive> archivesFor(String name) {
    return name.contains("dev/iotrail/") || name.contains("dev.iotrail.") ? core : all;
  }
}
