package dev.iotrail.it.formats.program;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.queue.QueueWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Writes two runs with every operation, and with names that are meant to break things. */
public final class HostileRun {
  public static final List<String> NAMES =
      List.of(
          "=cmd|' /c secret'!A0",
          "'=secret",
          "-secret",
          "@secret",
          "/secret;=1+1",
          "/secret\r\n# \"x\",\n",
          "/secret\u001b[2J",
          " /secret ",
          "/secret</script>\\n日本",
          "#secret");

  private HostileRun() {}

  public static void main(String[] args) throws IOException {
    for (int pid = 1; pid <= 2; pid++) {
      try (QueueWriter writer =
          QueueWriter.create(Path.of(args[0], "run-" + pid), pid, pid * 500L)) {
        write(writer, new Random(pid));
      }
    }
  }

  private static void write(QueueWriter writer, Random random) throws IOException {
    int count = NAMES.size();
    for (int i = 0; i < count; i++) {
      writer.defineFile(i, 1, i + 1, 0, 0, NAMES.get(i));
      writer.defineThread(i, i, NAMES.get(i));
      writer.defineContext(
          i, -1000 - i, List.of(new Frame("secret.Type", NAMES.get(i), "Secret.java", i + 1)));
    }
    long[] positions = new long[count];
    for (int step = 0; step < 3000; step++) {
      int i = random.nextInt(count);
      TraceOp op =
          random.nextInt(25) == 0
              ? TraceOp.values()[random.nextInt(Op.values().length)]
              : TraceOp.READ;
      if (op == TraceOp.RENAME) {
        // Two files now share a path, so only their ids tell them apart.
        writer.defineFile(i, 1, i + 1, 0, 0, NAMES.get(random.nextInt(count)));
      }
      positions[i] = i % 2 == 0 ? (positions[i] + 3000) % 60_000 : random.nextInt(10_000 * i);
      boolean moves = op == TraceOp.READ || op == TraceOp.WRITE;
      writer.event(
          op, step * 10_000L, 700, i, i, i, moves ? positions[i] : 0, moves ? 3000 : 20_000);
    }
    writer.finish();
  }
}
