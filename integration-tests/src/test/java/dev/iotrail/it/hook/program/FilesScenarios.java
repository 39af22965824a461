package dev.iotrail.it.hook.program;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.READ;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Scenarios for {@code Files} and {@code File}. */
final class FilesScenarios {
  private FilesScenarios() {}

  static List<Scenario> all() {
    return List.of(
        new Scenario(
            "whole-file reads",
            "a: OPEN 100, READ 0+100, CLOSE, OPEN 100, READ 0+100, CLOSE; b: OPEN 100, READ 0+100, CLOSE, OPEN 100, READ 0+100, CLOSE",
            FilesScenarios::reads),
        new Scenario(
            "whole-file writes",
            "a: OPEN 0, TRUNCATE 0, WRITE 0+20000, CLOSE; b: OPEN 100, WRITE 100+3, CLOSE, OPEN 103, WRITE 103+2, CLOSE",
            FilesScenarios::writes),
        new Scenario(
            "streams of Files",
            "a: OPEN 100, READ 30+70, CLOSE; b: OPEN 0, TRUNCATE 0, WRITE 0+70, CLOSE",
            FilesScenarios::streams),
        new Scenario(
            "copy",
            "a: OPEN 100, READ 0+100, CLOSE; b: DELETE 100, OPEN 0, WRITE 0+100, CLOSE",
            FilesScenarios::copy),
        new Scenario(
            "copy with streams",
            "a: OPEN 100, READ 0+100, CLOSE; c: OPEN 0, WRITE 0+7, CLOSE",
            FilesScenarios::copyStreams),
        new Scenario(
            "rename while open",
            "a: OPEN 100, READ 0+1; c: RENAME, READ 1+1, CLOSE",
            FilesScenarios::renameWhileOpen),
        new Scenario("rename over a file", "b: DELETE 100, RENAME", FilesScenarios::renameOver),
        new Scenario(
            "rename and delete by File",
            "b: DELETE 100, RENAME, DELETE 100",
            FilesScenarios::byFile),
        new Scenario(
            "rename a folder",
            "new/a: READ 0+1, CLOSE; old/a: RENAME, OPEN 100",
            FilesScenarios::renameFolder),
        new Scenario(
            "links",
            "a: OPEN 100, READ 0+100, CLOSE, DELETE 0; hard: DELETE 100",
            FilesScenarios::links),
        new Scenario(
            "open folder",
            "a: OPEN 100, READ 0+5, CLOSE; b: DELETE 100; c: RENAME",
            FilesScenarios::openFolder));
  }

  private static Object reads(Path a, Path b) throws Exception {
    try (Stream<String> lines = Files.lines(b)) {
      long count = lines.count();
      lines.close();
      return List.of(
          count,
          Files.readAllBytes(a).length,
          Files.readString(a).length(),
          Files.readAllLines(b).size());
    }
  }

  private static Object writes(Path a, Path b) throws Exception {
    Files.write(a, new byte[20_000]);
    Files.writeString(b, "abc", APPEND);
    Files.write(b, List.of("d"), APPEND);
    return Files.size(b);
  }

  private static Object streams(Path a, Path b) throws Exception {
    try (InputStream in = Files.newInputStream(a);
        OutputStream out = Files.newOutputStream(b)) {
      in.skipNBytes(30);
      return in.transferTo(out);
    }
  }

  private static Object copy(Path a, Path b) throws Exception {
    return Files.size(Files.copy(a, b, REPLACE_EXISTING));
  }

  private static Object copyStreams(Path a, Path b) throws Exception {
    return List.of(
        Files.copy(a, new ByteArrayOutputStream()),
        Files.copy(new ByteArrayInputStream(new byte[7]), a.resolveSibling("c")));
  }

  private static Object renameWhileOpen(Path a, Path b) throws Exception {
    try (FileInputStream in = new FileInputStream(a.toFile())) {
      in.read();
      Files.move(a, a.resolveSibling("c"));
      return in.read();
    }
  }

  private static Object renameOver(Path a, Path b) throws Exception {
    return Files.size(Files.move(a, b, ATOMIC_MOVE));
  }

  private static Object byFile(Path a, Path b) throws Exception {
    return List.of(
        a.toFile().renameTo(b.toFile()),
        b.toFile().delete(),
        b.toFile().delete(),
        a.toFile().renameTo(b.toFile()));
  }

  private static Object renameFolder(Path a, Path b) throws Exception {
    Path old = Files.createDirectory(a.resolveSibling("old"));
    try (InputStream in = Files.newInputStream(Files.move(a, old.resolve("a")))) {
      Files.move(old, a.resolveSibling("new"));
      return in.read();
    }
  }

  private static Object links(Path a, Path b) throws Exception {
    Path soft = Files.createSymbolicLink(a.resolveSibling("soft"), a.getFileName());
    Path hard = Files.createLink(a.resolveSibling("hard"), a);
    int size = Files.readAllBytes(soft).length;
    Files.delete(soft);
    Files.move(a, hard, ATOMIC_MOVE);
    Files.delete(a);
    Files.delete(hard);
    return size;
  }

  private static Object openFolder(Path a, Path b) throws Exception {
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(a.getParent())) {
      SecureDirectoryStream<Path> folder = (SecureDirectoryStream<Path>) stream;
      folder.deleteFile(b.getFileName());
      try (var channel = folder.newByteChannel(a.getFileName(), Set.of(READ))) {
        channel.read(ByteBuffer.allocate(5));
      }
      folder.move(a.getFileName(), folder, Path.of("c"));
      return Files.exists(a);
    }
  }
}
