package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The {@code stat} calls. The JDK's private ones are used because no public one takes a descriptor,
 * and because they do not ask a security manager.
 */
public final class Stat {
  @SuppressWarnings("UnusedVariable") // The defaults are for a JDK that lacks those fields.
  private interface Attributes {
    Object get(int descriptor) throws Exception;

    Object get(Path path, boolean followLinks) throws Exception;

    long stDev(Object attributes);

    long stIno(Object attributes);

    long stSize(Object attributes);

    int stNlink(Object attributes);

    int stMode(Object attributes);

    int stUid(Object attributes);

    long stCtimeSec(Object attributes);

    long stCtimeNsec(Object attributes);

    long stMtimeSec(Object attributes);

    long stMtimeNsec(Object attributes);

    default long stBirthtimeSec(Object attributes) {
      return 0;
    }

    default long stBirthtimeNsec(Object attributes) {
      return 0;
    }
  }

  private static final long SECOND = 1_000_000_000L;
  private static final Attributes STAT =
      JdkAccess.bind(Attributes.class, JdkAccess.type("sun.nio.fs.UnixFileAttributes"));

  private Stat() {}

  /** Null if the descriptor is closed. */
  public static @Nullable FileStatus ofDescriptor(int number) {
    try {
      return read(STAT.get(number));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception failed) {
      return null;
    }
  }

  /** Null if there is no such file. */
  public static @Nullable FileStatus of(FileName name, boolean followLinks) {
    Path path = name.path();
    int[] own = OwnIo.depth();
    own[0]++;
    try {
      return read(STAT.get(path, followLinks));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception failed) {
      return null;
    } finally {
      own[0]--;
    }
  }

  /** Whether this is the user's file, or one that this process may write. */
  public static boolean isOwnedOrWritable(FileName name, long user) {
    int[] own = OwnIo.depth();
    own[0]++;
    try {
      return STAT.stUid(STAT.get(name.path(), true)) == user || Files.isWritable(name.path());
    } catch (Exception gone) {
      return false;
    } finally {
      own[0]--;
    }
  }

  /** Whether there is something of this name, and it is no symbolic link. */
  public static boolean isNoLink(FileName name) {
    FileStatus status = of(name, false);
    return status != null && !status.isLink();
  }

  /** What this JDK makes of a creation time, so that a file has one identity whoever opens it. */
  public static long createdAsJdkSees(long nanos) {
    return Births.UNIT == 0 ? 0 : nanos - nanos % Births.UNIT;
  }

  private static final class Births {
    /** 0 if the JDK does not read them. */
    static final long UNIT = unit();

    private interface Support {
      boolean birthtimeSupported();
    }

    private static long unit() {
      Class<?> calls = JdkAccess.type("sun.nio.fs.UnixNativeDispatcher");
      if (!JdkAccess.bind(Support.class, calls).birthtimeSupported()) {
        return 0;
      }
      for (Field field : JdkAccess.type("sun.nio.fs.UnixFileAttributes").getDeclaredFields()) {
        if (field.getName().equals("st_birthtime_nsec")) {
          return 1;
        }
      }
      return SECOND;
    }
  }

  private static FileStatus read(Object file) {
    return new FileStatus(
        STAT.stDev(file),
        STAT.stIno(file),
        STAT.stBirthtimeSec(file) * SECOND + STAT.stBirthtimeNsec(file),
        STAT.stSize(file),
        STAT.stNlink(file),
        STAT.stMode(file),
        STAT.stCtimeSec(file) * SECOND + STAT.stCtimeNsec(file),
        STAT.stMtimeSec(file) * SECOND + STAT.stMtimeNsec(file));
  }
}
