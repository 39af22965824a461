package dev.iotrail.it.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/own-policy.md to the letter. */
class OwnPolicyIT {
  @TempDir Path folder;

  @Test
  void thePagesCodeAndCommandsGiveThePagesOutput() throws IOException {
    followThePage("slru");

    assertThat(Child.iotrail(folder, "policies", "--plugin", "slru.jar").succeeded().out())
        .contains("slru", "Blocks that were hit are safe", "0.5");
    Outcome refused =
        Child.iotrail(folder, "replay", "keys.txt", "--plugin=slru.jar", "--policy=slru:safe=2");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err())
        .isEqualTo("iotrail: policy slru: safe must be a number from 0 to 0.99, not '2'\n");
  }

  @Test
  void itsNameWinsOverThatOfALaterBuiltInPolicy() throws IOException {
    followThePage("lhd");

    assertThat(Child.iotrail(folder, "policies", "--plugin", "lhd.jar").succeeded().out())
        .contains("Blocks that were hit are safe")
        .doesNotContain("Beckmann");
    // Only the plug-in has this parameter, and the agent stops a JVM over one that is unknown.
    String agent = Child.agent("mode=shadow,cache=1m,include=.,plugin=lhd.jar,policy=lhd:safe=0");
    Child.run(folder, List.of(Project.CHILD_JDK + "/bin/java", agent, "-version")).succeeded();
  }

  private void followThePage(String name) throws IOException {
    Files.writeString(folder.resolve("Slru.java"), block("java").replace("slru", name));
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", block("sh").replace("slru", name))
            .directory(folder.toFile());
    Map<String, String> environment = shell.environment();
    String programs = Project.ROOT.resolve("cli/src/main/sh") + ":" + Project.CHILD_JDK + "/bin";
    environment.put("PATH", programs + ":" + environment.get("PATH"));
    environment.put("JAVA_HOME", Project.CHILD_JDK.toString());
    environment.put("DEPS", Project.ROOT.resolve("replay/target/deps").toString());
    assertThat(Child.run(shell).succeeded().out()).isEqualTo(block("csv").replace("slru", name));
  }

  private static String block(String language) throws IOException {
    String page = Files.readString(Project.ROOT.resolve("docs/own-policy.md"));
    return page.split("```" + language + "\n")[1].split("```")[0];
  }
}
