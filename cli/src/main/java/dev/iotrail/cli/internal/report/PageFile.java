package dev.iotrail.cli.internal.report;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Where the page goes. It is checked before the work, so that a slip costs no wait and no data. */
public final class PageFile {
  private static final String STANDARD_OUTPUT = "-";

  private final String name;

  private PageFile(String name) {
    this.name = name;
  }

  public static PageFile check(String name, List<String> traces) throws IOException {
    if (name.equals(STANDARD_OUTPUT)) {
      return new PageFile(name);
    }
    Path file = Path.of(name).toAbsolutePath();
    if (Files.isDirectory(file)) {
      throw Failure.usage("--output '" + name + "' is a folder; name a file, such as report.html");
    }
    Path folder = file.resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw Failure.of("cannot write " + name + ": its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw Failure.of("cannot write " + name + ": permission denied");
    }
    if (Files.isRegularFile(file) && Files.size(file) > 0) {
      refuseUnlessPage(name, traces);
    }
    return new PageFile(name);
  }

  public void write(String html, Console console) throws IOException {
    if (name.equals(STANDARD_OUTPUT)) {
      console.out().write(html);
      return;
    }
    try {
      Files.writeString(Path.of(name), html);
    } catch (IOException e) {
      throw Failure.of("cannot write " + name + ": " + e.getMessage());
    }
    console.notice("wrote the report to " + name + "; open it in a browser");
  }

  private static void refuseUnlessPage(String name, List<String> traces) throws IOException {
    for (String trace : traces) {
      if (Files.exists(Path.of(trace)) && Files.isSameFile(Path.of(trace), Path.of(name))) {
        throw Failure.usage("--output '" + name + "' is the trace itself");
      }
    }
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (!lowerCase.endsWith(".html") && !lowerCase.endsWith(".htm")) {
      throw Failure.usage("--output '" + name + "' exists, and only an .html file is replaced");
    }
  }
}
