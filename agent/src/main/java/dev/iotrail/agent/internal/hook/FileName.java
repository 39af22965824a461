package dev.iotrail.agent.internal.hook;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.access.Member;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An absolute path as the kernel's bytes. In the C locale of many containers, neither a string nor
 * the JDK's public path API can carry every name there and back.
 */
final class FileName {
  static final Class<?> UNIX_PATH = Jdk.type("sun.nio.fs.UnixPath");

  private static final Class<?> CALLS = Jdk.type("sun.nio.fs.UnixNativeDispatcher");
  private static final Member READ_LINK = Jdk.method(CALLS, "readlink", UNIX_PATH);
  private static final Member REAL_PATH = Jdk.method(CALLS, "realpath", UNIX_PATH);
  private static final Member BYTES = Jdk.field(UNIX_PATH, "path");
  private static final Member NEW_PATH =
      Jdk.constructor(UNIX_PATH, Jdk.type("sun.nio.fs.UnixFileSystem"), byte[].class);
  private static final Charset JDK_CHARSET =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
  private static final Charset TEXT_CHARSET = JDK_CHARSET.equals(US_ASCII) ? UTF_8 : JDK_CHARSET;
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");
  private static final Path WORKING_FOLDER = workingFolder();
  // Where java.nio.file starts a relative name, which -Duser.dir can change.
  private static final Path USER_FOLDER = DESCRIPTORS.getFileSystem().getPath("").toAbsolutePath();

  private final Path path;

  private FileName(Path absolute) {
    this.path = absolute;
  }

  /** A name that {@code java.nio.file} passes to the kernel. */
  static FileName of(Path path) {
    return new FileName(USER_FOLDER.resolve(path));
  }

  /** A name that {@code java.io} passes to the kernel. */
  static FileName of(String name) {
    return new FileName(WORKING_FOLDER.resolve(toPath(name.getBytes(JDK_CHARSET))));
  }

  /** A name relative to an open folder. */
  static FileName in(int folder, byte[] name) {
    FileName parent = ofDescriptor(folder);
    return new FileName((parent == null ? WORKING_FOLDER : parent.path).resolve(toPath(name)));
  }

  /** The descriptor's present name, free of symbolic links; null if it has none. */
  static @Nullable FileName ofDescriptor(int number) {
    Path link = DESCRIPTORS.resolve(Integer.toString(number));
    return Jdk.callOrNull(READ_LINK, link, 0) instanceof byte[] target && target[0] == '/'
        ? new FileName(toPath(target))
        : null;
  }

  Path path() {
    return path;
  }

  /** This name with the symbolic links in its folders resolved, but not one at its end. */
  FileName inRealFolder() {
    Path parent = path.getParent();
    return parent != null && Jdk.callOrNull(REAL_PATH, parent, 0) instanceof byte[] real
        ? new FileName(toPath(real).resolve(path.getFileName()))
        : this;
  }

  String text() {
    return new String((byte[]) BYTES.object(path.normalize(), null, 0, 0, 0), TEXT_CHARSET);
  }

  private static Path workingFolder() {
    if (Jdk.callOrNull(READ_LINK, Path.of("/proc/self/cwd"), 0) instanceof byte[] target) {
      return toPath(target);
    }
    throw new IllegalStateException("/proc is not mounted");
  }

  private static Path toPath(byte[] bytes) {
    return (Path) NEW_PATH.object(DESCRIPTORS.getFileSystem(), bytes, 0, 0, 0);
  }
}
