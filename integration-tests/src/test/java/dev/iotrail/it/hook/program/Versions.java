package dev.iotrail.it.hook.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads from one version of a class after another. Version N reads at its line N, and is given
 * offset N.
 */
public final class Versions {
  public static final int COUNT = 30;
  public static final int READS = 20;

  private static Instrumentation instrumentation;

  private Versions() {}

  public static void premain(String options, Instrumentation given) {
    instrumentation = given;
  }

  public static void main(String[] args) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile("data", "r")) {
      // Enough for the agent to start on the native stack.
      for (int i = 0; i < 3000; i++) {
        file.seek(0);
        file.read();
      }
      Class<?> redefined = load(1);
      for (int version = 1; version <= COUNT; version++) {
        if (args[0].equals("redefine")) {
          instrumentation.redefineClasses(new ClassDefinition(redefined, classFile(version)));
        }
        use(args[0].equals("redefine") ? redefined : load(version), file, version);
        System.gc();
        System.gc();
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static void use(Class<?> type, RandomAccessFile file, int version) throws Exception {
    Consumer<RandomAccessFile> reader =
        (Consumer<RandomAccessFile>) type.getConstructor().newInstance();
    for (int i = 0; i < READS; i++) {
      file.seek(version);
      reader.accept(file);
    }
  }

  private static Class<?> load(int version) throws IOException {
    byte[] bytes = classFile(version);
    return new ClassLoader() {
      final Class<?> type = defineClass(null, bytes, 0, bytes.length);
    }.type;
  }

  private static byte[] classFile(int version) throws IOException {
    return Files.readAllBytes(Path.of("versions", version + ".class"));
  }
}
