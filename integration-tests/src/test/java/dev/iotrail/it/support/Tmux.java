package dev.iotrail.it.support;

import java.nio.file.Path;
import java.util.List;

/** A real terminal, on a server of the test's own in its folder. */
public record Tmux(Path folder) {
  public Tmux {
    Needs.program("tmux");
  }

  public String run(Object... words) {
    return Child.run(
            folder, Child.command("tmux", "-S", "tmux.socket", "-f", "/dev/null", List.of(words)))
        .succeeded()
        .out();
  }

  public String screen() {
    return run("capture-pane", "-p");
  }
}
