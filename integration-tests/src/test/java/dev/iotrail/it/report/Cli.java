package dev.iotrail.it.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.cli.internal.Main;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the command line in this JVM, which is much quicker than a child. */
final class Cli {
  static final ObjectMapper JSON = new ObjectMapper();

  private Cli() {}

  static Outcome run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(out, new PrintStream(err, true, UTF_8));
    int status = Main.run(console, Child.command(arguments).toArray(String[]::new));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static JsonNode info(Path trace) throws IOException {
    return JSON.readTree(run("info", trace, "--format", "json").succeeded().out());
  }

  /** What a page holds about its traces. */
  static JsonNode dataOf(Path page) throws IOException {
    String html = Files.readString(page);
    String opening = "id=\"data\">";
    int start = html.indexOf(opening) + opening.length();
    return JSON.readTree(html.substring(start, html.indexOf("</script>", start)));
  }
}
