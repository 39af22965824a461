package dev.iotrail.it.cache.program;

import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import jdk.jfr.Recording;

/** A host whose file classes JFR or another agent changes while the cache is serving. */
public final class Rewriter {
  private static final List<String> CLASSES =
      List.of(
          "java.io.RandomAccessFile",
          "java.io.FileInputStream",
          "sun.nio.ch.FileChannelImpl",
          "sun.nio.ch.FileDispatcherImpl");

  private static Instrumentation instrumentation;

  private Rewriter() {}

  public static void premain(String options, Instrumentation given) {
    instrumentation = given;
  }

  public static void agentmain(String options, Instrumentation given) {
    instrumentation = given;
  }

  public static Path writeJar(Path folder) throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Premain-Class", Rewriter.class.getName(),
            "Agent-Class", Rewriter.class.getName(),
            "Can-Redefine-Classes", "true",
            "Can-Retransform-Classes", "true")
        .forEach(manifest.getMainAttributes()::putValue);
    Path jar = folder.resolve("rewriter.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  public static void main(String[] args) throws Exception {
    try (Sample sample = new Sample();
        RandomAccessFile file = new RandomAccessFile(sample.path.toFile(), "rw")) {
      int at = 0;
      for (String step : args) {
        sample.warm();
        Expect.equal("the byte before " + step, (byte) file.read(), sample.original[at++]);
        take(step);
        Expect.equal("the byte after " + step, (byte) file.read(), sample.original[at++]);
        file.write(++sample.original[at++]);
        sample.expect(sample.original);
      }
      sample.warm();
    }
    System.out.println("done");
  }

  private static void take(String step) throws Exception {
    if (step.equals("jfr")) {
      Recording recording = new Recording();
      recording.enable("jdk.FileRead").withoutThreshold();
      recording.start();
      return;
    }
    if (instrumentation == null) {
      VirtualMachine self = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
      self.loadAgent(writeJar(Path.of("").toAbsolutePath()).toString());
      self.detach();
    }
    for (String name : CLASSES) {
      Class<?> type = Class.forName(name);
      if (step.equals("retransform")) {
        instrumentation.retransformClasses(type);
      } else {
        try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
          instrumentation.redefineClasses(new ClassDefinition(type, in.readAllBytes()));
        }
      }
    }
  }
}
