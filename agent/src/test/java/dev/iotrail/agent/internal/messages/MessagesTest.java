package dev.iotrail.agent.internal.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final Path ROOT = Path.of(System.getProperty("iotrail.root"));

  @Test
  void theTroubleshootingPageHasEachMessageAsAHeading() throws Exception {
    List<String> messages = new ArrayList<>();
    for (Field field : Messages.class.getFields()) {
      messages.add((String) field.get(null));
    }
    messages.remove(Messages.PREFIX);
    Stream<String> headings =
        Files.readAllLines(ROOT.resolve("docs/troubleshooting.md")).stream()
            .filter(line -> line.startsWith("## "))
            .map(line -> line.substring(3))
            .filter(heading -> !heading.equals("Other symptoms"));
    assertThat(headings).containsExactlyInAnyOrderElementsOf(messages);
  }

  @Test
  void nothingPrintsAroundTheMessages() throws IOException {
    Pattern printing =
        Pattern.compile(
            "System\\.(out|err)\\.|printStackTrace|(AgentLog\\.say|new AgentFailure)\\(\\s*\"");
    List<String> printers = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("agent/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (printing.matcher(Files.readString(file)).find()) {
          printers.add(file.getFileName().toString());
        }
      }
    }
    assertThat(printers).containsExactly("Agent.java");
  }

  @Test
  void aMessageStaysOneLine() {
    List<String> lines = new ArrayList<>();
    AgentLog.say(Messages.CANNOT_WRITE, "/a\nb\u001b[2J", lines::add);
    assertThat(lines).containsExactly(Messages.CANNOT_WRITE + ": /a\\nb\\u001b[2J");
  }
}
