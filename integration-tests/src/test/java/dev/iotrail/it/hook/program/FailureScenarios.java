package dev.iotrail.it.hook.program;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Calls that throw, and files that must be left alone. */
final class FailureScenarios {
  private FailureScenarios() {}

  static List<Scenario> all() {
    return List.of(
        new Scenario(
            "wrong direction", "a: OPEN 100, READ 0+2, CLOSE", FailureScenarios::wrongDirection),
        new Scenario(
            "bad arguments", "a: OPEN 100, READ 0+1, CLOSE", FailureScenarios::badArguments),
        new Scenario("closed", "a: OPEN 100, CLOSE", FailureScenarios::closed),
        new Scenario("missing", "", FailureScenarios::missing),
        new Scenario("interrupted", "a: OPEN 100, READ 0+1, CLOSE", FailureScenarios::interrupted),
        new Scenario("devices", "", FailureScenarios::devices),
        new Scenario("fifo and pipes", "", FailureScenarios::fifo));
  }

  private static Object wrongDirection(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "r")) {
      file.read();
      return List.of(
          thrown(() -> file.write(1)),
          thrown(() -> file.write(new byte[5])),
          thrown(() -> file.setLength(5)),
          thrown(() -> new FileOutputStream(file.getFD()).write(1)),
          thrown(
              () ->
                  new FileOutputStream(file.getFD()).getChannel().write(ByteBuffer.allocate(1), 5)),
          file.read());
    }
  }

  private static Object badArguments(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      return List.of(
          thrown(() -> file.read(new byte[2], 1, 5)),
          thrown(() -> file.read(null, 0, 1)),
          thrown(() -> file.write(new byte[2], -1, 1)),
          thrown(() -> file.seek(-1)),
          thrown(() -> file.setLength(-1)),
          thrown(() -> new FileInputStream(file.getFD()).skip(-5)),
          thrown(() -> file.getChannel().read(ByteBuffer.allocate(1).asReadOnlyBuffer())),
          file.read());
    }
  }

  private static Object closed(Path a, Path b) throws Exception {
    RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw");
    file.close();
    file.close();
    return List.of(
        thrown(file::read),
        thrown(() -> file.write(1)),
        thrown(() -> file.seek(1)),
        thrown(() -> file.setLength(1)),
        thrown(file::getFilePointer),
        thrown(() -> file.getFD().sync()),
        thrown(() -> file.getChannel().read(ByteBuffer.allocate(1))));
  }

  private static Object missing(Path a, Path b) throws Exception {
    Path none = a.resolveSibling("none");
    return List.of(
        thrown(() -> new FileInputStream(none.toFile()).close()),
        thrown(() -> new FileInputStream("").close()),
        thrown(() -> new FileInputStream("\ud800").close()),
        thrown(() -> new FileOutputStream(none + "/x").close()),
        thrown(() -> Files.readAllBytes(none)),
        thrown(() -> Files.delete(none)),
        thrown(() -> Files.move(none, a, ATOMIC_MOVE)),
        thrown(() -> Files.move(a, none.resolve("x"), ATOMIC_MOVE)),
        thrown(() -> Files.copy(a, b)),
        new File("").delete(),
        new File("/").delete());
  }

  private static Object interrupted(Path a, Path b) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(a.toFile(), "rw")) {
      Thread.currentThread().interrupt();
      return List.of(
          file.read(),
          thrown(() -> file.getChannel().read(ByteBuffer.allocate(1))),
          Thread.interrupted());
    }
  }

  private static Object devices(Path a, Path b) throws Exception {
    try (FileInputStream zero = new FileInputStream("/dev/zero");
        FileOutputStream none = new FileOutputStream("/dev/null")) {
      none.write(new byte[5]);
      return List.of(
          zero.read(new byte[9]), Files.readAllBytes(Path.of("/proc/self/stat")).length > 0);
    }
  }

  private static Object fifo(Path a, Path b) throws Exception {
    Path fifo = a.resolveSibling("fifo");
    Process process = new ProcessBuilder("mkfifo", fifo.toString()).start();
    process.getInputStream().readAllBytes();
    process.waitFor();
    try (RandomAccessFile file = new RandomAccessFile(fifo.toFile(), "rw")) {
      file.write(new byte[] {1, 2});
      return List.of(
          file.read(),
          file.getChannel().read(ByteBuffer.allocate(5)),
          thrown(() -> file.seek(0)),
          thrown(() -> file.setLength(0)),
          thrown(() -> file.getFD().sync()),
          fifo.toFile().delete());
    }
  }

  private interface Call {
    void run() throws Exception;
  }

  private static String thrown(Call call) {
    try {
      call.run();
    } catch (Exception e) {
      return Scenarios.describe(e);
    }
    throw new AssertionError("did not throw");
  }
}
