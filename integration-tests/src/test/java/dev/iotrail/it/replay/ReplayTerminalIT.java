package dev.iotrail.it.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.Running;
import dev.iotrail.it.replay.program.SlowPolicy;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Tmux;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long replay, as someone at a terminal sees it. */
class ReplayTerminalIT {
  @TempDir Path folder;

  @Test
  void rowsAppearAsTheyFinishAndALongWaitGetsAdvice() throws Exception {
    Tmux tmux = new Tmux(folder);
    Files.write(
        folder.resolve("keys"),
        IntStream.range(0, 500_000).mapToObj(i -> "" + i % 20_000).toList());
    writePlugin();
    List<String> replay =
        Child.iotrailCommand(
            "replay", "keys", "--plugin=slow.jar", "--policy=lru,slow", "--size=10000,20000");
    String script = "\"$@\"; echo status $?; read line";
    tmux.run("new-session", "-d", "-x160", "-y20", "sh", "-c", script, "sh", replay);
    try {
      Running.await(() -> tmux.screen().matches("(?s).*--sample 1%.*\nReplaying \\[=.*"));
      assertThat(tmux.screen()).contains("\nlru ").doesNotContain("\nslow ");

      Files.createFile(folder.resolve("go"));
      Running.await(() -> tmux.screen().contains("status"));
      assertThat(tmux.screen().strip().replaceFirst("about [\\d,]+ s", "about N s"))
          .isEqualTo(
              """
              keys: 500,000 references to 20,000 distinct blocks (78.1 MiB in blocks of 4 KiB)

              Hit ratio by cache size
              blocks    10,000    20,000
              bytes   39.1 MiB  78.1 MiB
              lru         0.0%     96.0%
              iotrail: at this pace the rest takes about N s; --sample 1% estimates it far sooner, \
              and --policy and --size choose less
              slow        0.0%      0.0%
              status 0""");
    } finally {
      tmux.run("kill-server");
    }
  }

  private void writePlugin() throws IOException {
    String entry = SlowPolicy.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve("slow.jar")));
        InputStream code = SlowPolicy.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new JarEntry(entry));
      code.transferTo(jar);
      jar.putNextEntry(new JarEntry("META-INF/services/dev.iotrail.policies.PolicyProvider"));
      jar.write(SlowPolicy.class.getName().getBytes(UTF_8));
    }
  }
}
