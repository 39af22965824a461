package dev.iotrail.it.sources.program;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.jar.JarFile;

/** A child program that asks about the paths in {@code data}, in the way that it is told. */
public final class Queries {
  public static final int MISSING_PATHS = 2_000_000;

  private Queries() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "each" -> each();
      case "missing" -> missing();
      case "native" -> holdOpenInNativeCode(args[1]);
      default -> reopenJar();
    }
  }

  private static void each() throws IOException {
    for (String name : List.of("data/file", "data/none")) {
      statFile(new File(name));
      statPath(Path.of(name));
    }
    list();
    failToOpen();
  }

  private static void statFile(File file) {
    System.out.println(file.exists() + " " + file.isDirectory() + " " + file.canRead());
    System.out.println(file.lastModified() > 0);
  }

  private static void statPath(Path path) {
    System.out.println(Files.exists(path) + " " + Files.isRegularFile(path));
    System.out.println(Files.exists(path, LinkOption.NOFOLLOW_LINKS));
    try {
      System.out.println(Files.readAttributes(path, BasicFileAttributes.class).size());
    } catch (IOException e) {
      e.printStackTrace(System.out);
    }
  }

  private static void list() throws IOException {
    System.out.println(new File("data").list().length);
    try (DirectoryStream<Path> names = Files.newDirectoryStream(Path.of("data"))) {
      names.forEach(System.out::println);
    }
  }

  private static void failToOpen() {
    List<Callable<?>> opens =
        List.of(
            () -> new FileInputStream("data/none"),
            () -> new FileOutputStream("data/none/below"),
            () -> new RandomAccessFile("data/none", "r"),
            () -> FileChannel.open(Path.of("data/none")),
            () -> Files.createFile(Path.of("data/file")),
            () -> Files.newDirectoryStream(Path.of("data/none")));
    for (Callable<?> open : opens) {
      try {
        open.call();
      } catch (Exception e) {
        e.printStackTrace(System.out);
      }
    }
  }

  private static void missing() {
    for (int i = 0; i < MISSING_PATHS; i++) {
      if (new File("data/" + i / 100 + "/" + i).exists()) {
        throw new AssertionError(i);
      }
    }
  }

  private static void reopenJar() throws IOException {
    for (int i = 0; i < 60; i++) {
      readThroughANewLoader();
    }
    new JarFile("data/library.jar").close();
    Files.readAllBytes(Path.of("excluded"));
  }

  private static void readThroughANewLoader() throws IOException {
    URL[] jar = {Path.of("data/library.jar").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, null)) {
      loader.findResource("resource").getFile();
    }
  }

  private static void holdOpenInNativeCode(String library) {
    System.load(library);
    openAndKeep();
  }

  private static native void openAndKeep();
}
