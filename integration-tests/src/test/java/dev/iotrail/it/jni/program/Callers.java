package dev.iotrail.it.jni.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.util.concurrent.ThreadFactory;
import java.util.function.IntConsumer;

/** Calls the library from places that a trace must tell apart. Each offset names its caller. */
public final class Callers {
  public static final int TURNS = 30_000;
  public static final int RELOADS = 12;

  /** Where {@link #first} makes its call. */
  public static final int FIRSTS_LINE = 31;

  private Callers() {}

  /** Long enough for every tier of the compiler. */
  static void inTurn(int fd) {
    for (int i = 0; i < TURNS; i++) {
      first(fd);
      second(fd);
    }
  }

  private static void first(int fd) {
    shared(fd, 0);
  }

  private static void second(int fd) {
    shared(fd, 8);
  }

  private static void shared(int fd, int offset) {
    Calls.store(fd, offset, 0);
  }

  /** Each thread is named after its offset, and has ended before the next begins. */
  static int onShortThreads(int fd) throws Exception {
    int count = 0;
    for (ThreadFactory kind : Hazards.threadKinds()) {
      for (int i = 0; i < 20; i++) {
        int offset = count++;
        Thread thread = kind.newThread(() -> shared(fd, offset));
        thread.setName("at " + offset);
        thread.start();
        thread.join();
      }
      System.gc();
    }
    return count;
  }

  /** The JDK and the library write in turn, each at the next offset. */
  static void besideTheJdk(int fd, String path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path, "rw")) {
      for (int i = 0; i < TURNS; i += 2) {
        Calls.store(fd, i, 0);
        file.seek(i + 1);
        file.write(0);
      }
    }
  }

  /** Classes of one shape take each other's place in the JVM's memory. */
  static void reloaded(int fd) throws Exception {
    byte[] template;
    try (InputStream in = Callers.class.getResourceAsStream("Callers$Job00.class")) {
      template = in.readAllBytes();
    }
    for (int job = 1; job <= RELOADS; job++) {
      runJob(new String(template, ISO_8859_1), job, fd);
      // A call of the JDK's makes the agent name the stacks first.
      new File("libcalls.so").exists();
      System.gc();
    }
  }

  private static void runJob(String template, int job, int fd) throws Exception {
    byte[] bytes = template.replace("Job00", "Job%02d".formatted(job)).getBytes(ISO_8859_1);
    var loader =
        new ClassLoader(Callers.class.getClassLoader()) {
          Class<?> define() {
            return defineClass(null, bytes, 0, bytes.length);
          }
        };
    ((IntConsumer) loader.define().getConstructor(int.class).newInstance(job)).accept(fd);
  }

  /** The template. */
  public static final class Job00 implements IntConsumer {
    private final int offset;

    public Job00(int offset) {
      this.offset = offset;
    }

    @Override
    public void accept(int fd) {
      Calls.store(fd, offset, 0);
      Calls.store(fd, offset, 0);
    }
  }
}
