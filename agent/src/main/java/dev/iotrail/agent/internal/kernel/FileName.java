package dev.iotrail.agent.internal.kernel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.access.JdkAccess;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An absolute path as the kernel's bytes. In the C locale of many containers, neither a string nor
 * the JDK's public path API can carry every name there and back.
 */
public final class FileName {
  private interface PathCalls {
    byte[] readlink(Path link) throws Exception;

    byte[] realpath(Path path) throws Exception;
  }

  private interface PathMembers {
    Path create(FileSystem system, byte[] bytes);

    byte[] path(Path path);
  }

  private static final PathCalls CALLS =
      JdkAccess.bind(PathCalls.class, JdkAccess.type("sun.nio.fs.UnixNativeDispatcher"));
  private static final PathMembers PATHS =
      JdkAccess.bind(PathMembers.class, JdkAccess.type("sun.nio.fs.UnixPath"));
  private static final Charset JDK_CHARSET =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
  private static final Charset TEXT_CHARSET = JDK_CHARSET.equals(US_ASCII) ? UTF_8 : JDK_CHARSET;
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");
  private static final Path WORKING_FOLDER = workingFolder();
  // Where java.nio.file starts a relative name, which -Duser.dir can change.
  private static final Path USER_FOLDER = DESCRIPTORS.getFileSystem().getPath("").toAbsolutePath();

  /**
   * A string or a path, as the application gave it. Many a name is never looked at more closely.
   */
  private final Object given;

  private @Nullable Path path;

  private FileName(Object given) {
    this.given = given;
  }

  /** A name that {@code java.nio.file} passes to the kernel. */
  public static FileName of(Path path) {
    return new FileName(path);
  }

  /** A name that {@code java.io} passes to the kernel. */
  public static FileName of(String name) {
    return new FileName(name);
  }

  /** The natives read the field, whatever a subclass's {@code getPath} says. */
  public static FileName of(File file) {
    return of(file.getClass() == File.class ? file.getPath() : new File(file, "").getPath());
  }

  /** An absolute name as the kernel has it. */
  public static FileName of(byte[] name) {
    return new FileName(toPath(withoutEmptyParts(name)));
  }

  /** What {@code java.io} passes to the kernel for this name. */
  public static byte[] bytesOf(String name) {
    return name.getBytes(JDK_CHARSET);
  }

  /** A name relative to an open folder. */
  public static FileName in(int folder, byte[] name) {
    FileName parent = ofDescriptor(folder);
    return new FileName((parent == null ? WORKING_FOLDER : parent.path()).resolve(toPath(name)));
  }

  /** The descriptor's present name, free of symbolic links; null if it has none. */
  public static @Nullable FileName ofDescriptor(int number) {
    Path link = DESCRIPTORS.resolve(Integer.toString(number));
    byte[] target = resolve(link, false);
    return target != null && target[0] == '/' ? new FileName(toPath(target)) : null;
  }

  /** Equal for equal names, and quick to get. */
  public Object key() {
    return given;
  }

  /** Whether it has a {@code ..}, which after a symbolic link does not lead where it seems to. */
  public boolean goesUp() {
    return given.toString().contains("..");
  }

  Path path() {
    if (path == null) {
      path =
          given instanceof Path relative
              ? USER_FOLDER.resolve(relative)
              : WORKING_FOLDER.resolve(toPath(bytesOf((String) given)));
    }
    return path;
  }

  /** This name with the symbolic links in its folders resolved, but not one at its end. */
  public FileName inRealFolder() {
    Path parent = path().getParent();
    byte[] real = parent == null ? null : resolve(parent, true);
    return real == null ? this : new FileName(toPath(real).resolve(path().getFileName()));
  }

  public String text() {
    return given instanceof String name && isPlain(name)
        ? name
        : new String(PATHS.path(path().normalize()), TEXT_CHARSET);
  }

  /** Whether it is absolute, normal and ASCII, as most names are. */
  private static boolean isPlain(String name) {
    char before = 0;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > Byte.MAX_VALUE || (before == '/' && (c == '/' || c == '.'))) {
        return false;
      }
      before = c;
    }
    return name.startsWith("/") && before != '/';
  }

  /** A path of the JDK's has no doubled or final slash. */
  private static byte[] withoutEmptyParts(byte[] name) {
    byte[] kept = new byte[name.length];
    int length = 0;
    for (byte each : name) {
      if (each != '/' || length == 0 || kept[length - 1] != '/') {
        kept[length++] = each;
      }
    }
    return Arrays.copyOf(kept, length > 1 && kept[length - 1] == '/' ? length - 1 : length);
  }

  private static Path workingFolder() {
    byte[] target = resolve(Path.of("/proc/self/cwd"), false);
    if (target == null) {
      throw new IllegalStateException("/proc is not mounted");
    }
    return toPath(target);
  }

  /** Follows one link, or all that the path goes through; null if the system call fails. */
  private static byte @Nullable [] resolve(Path path, boolean all) {
    try {
      return all ? CALLS.realpath(path) : CALLS.readlink(path);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception failed) {
      return null;
    }
  }

  private static Path toPath(byte[] bytes) {
    return PATHS.create(DESCRIPTORS.getFileSystem(), bytes);
  }
}
