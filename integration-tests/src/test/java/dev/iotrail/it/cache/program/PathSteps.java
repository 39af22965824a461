package dev.iotrail.it.cache.program;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Random operations on files by their names. */
record PathSteps(Dice dice, List<Path> names) {
  Path any() {
    return dice.among(names);
  }

  Object step() throws IOException {
    Path path = dice.note(any());
    Path other = dice.note(any());
    return switch (dice.choice("path", 12)) {
      case 0 -> Files.move(path, other, REPLACE_EXISTING) + " " + rewrite(path);
      case 1 -> path.toFile().renameTo(other.toFile());
      case 2 -> Files.deleteIfExists(path) + " " + rewrite(path);
      case 3 -> path.toFile().delete() + " " + Files.createLink(path, other);
      case 4 -> Files.deleteIfExists(path) + " " + link(path, other);
      case 5 -> Files.copy(path, other, REPLACE_EXISTING);
      case 6 -> Files.copy(new ByteArrayInputStream(content()), path, REPLACE_EXISTING);
      case 7 -> rewrite(path);
      case 8 -> Files.write(path, dice.bytes(dice.length(false)), APPEND, CREATE);
      case 9 -> Files.mismatch(path, other);
      default -> Arrays.hashCode(Files.readAllBytes(path));
    };
  }

  private Path link(Path path, Path target) throws IOException {
    return Files.createSymbolicLink(path, Path.of("..").resolve(target));
  }

  private Path rewrite(Path path) throws IOException {
    return Files.write(path, content());
  }

  private byte[] content() {
    return dice.bytes(dice.below(Dice.SPAN));
  }
}
