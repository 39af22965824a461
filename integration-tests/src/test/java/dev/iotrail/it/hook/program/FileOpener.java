package dev.iotrail.it.hook.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** Reads the files that it is given, one jar as a class loader and one as data. */
public final class FileOpener {
  public static void main(String[] args) throws IOException {
    for (String name : args) {
      try (InputStream in = new FileInputStream(name)) {
        in.read();
      }
    }
    URL[] jars = {Path.of("lib/code.jar").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jars);
        ZipFile data = new ZipFile("lib/data.jar")) {
      loader.getResourceAsStream("entry").read();
      data.getInputStream(data.getEntry("entry")).read();
    }
  }
}
