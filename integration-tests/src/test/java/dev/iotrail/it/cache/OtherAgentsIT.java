package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Rewriter;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hooks survive whatever JFR or another agent later does to the same classes. */
@Tag("agent")
class OtherAgentsIT {
  private static final String[] STEPS = {"jfr", "retransform", "redefine", "retransform"};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"attached", "before", "after"})
  void theCacheGoesOnServingTrueBytes(String whenTheOtherComes) throws IOException {
    List<String> flags = new ArrayList<>(Cached.flags("cache=1m,jmx=true,revalidate=1h"));
    String other = "-javaagent:" + Rewriter.writeJar(folder);
    switch (whenTheOtherComes) {
      case "before" -> flags.add(0, other);
      case "after" -> flags.add(other);
      default -> flags.add("-Djdk.attach.allowAttachSelf=true");
    }

    Outcome outcome =
        Cached.run(folder, Child.java(flags, Rewriter.class, (Object[]) STEPS)).outcome();

    assertThat(outcome.out()).isEqualTo("done\n");
    assertThat(outcome.err()).doesNotContain("iotrail: ");
  }
}
