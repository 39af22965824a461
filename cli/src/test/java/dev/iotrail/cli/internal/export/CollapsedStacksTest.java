package dev.iotrail.cli.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class CollapsedStacksTest {
  @Test
  void sumsBytesByStackAndKeepsEachFrameWhole() throws IOException {
    SyntheticTrace trace =
        new SyntheticTrace()
            .add(TraceOp.OPEN, "a.Io.open:1", "/d/a", 0, 999)
            .scan("a.Io.read:2 a.Main.main:3", "/d/a", 3, 100)
            .add(TraceOp.WRITE, "a.Odd.x;y\n:4", "/d/a", 0, 7);
    StringWriter out = new StringWriter();
    CollapsedStacks.write(trace, Weight.BYTES, out, notice -> {});

    assertThat(out).hasToString("a.Main.main:3;a.Io.read:2 300\na.Odd.x\\u003by\\n:4 7\n");
  }
}
