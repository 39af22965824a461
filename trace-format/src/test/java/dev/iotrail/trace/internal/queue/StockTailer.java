package dev.iotrail.trace.internal.queue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.wire.DocumentContext;

/** Follows a queue with Chronicle as it comes, and prints a line for each document. */
final class StockTailer {
  private static final long SILENCE_NANOS = 20_000_000_000L;

  private StockTailer() {}

  static Process start(Path run, boolean readOnly) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("--add-opens") || flag.startsWith("-XX"))
        .forEach(command::add);
    command.addAll(
        List.of(
            "-Dchronicle.analytics.disable=true",
            "-Dchronicle.announcer.disable=true",
            "-Dchronicle.disk.monitor.disable=true",
            "-cp",
            System.getProperty("java.class.path"),
            StockTailer.class.getName(),
            run.toString(),
            Boolean.toString(readOnly)));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  static String summary(byte[] document) {
    return document.length + " " + Arrays.hashCode(document);
  }

  public static void main(String[] args) throws InterruptedException {
    try (ChronicleQueue queue =
            ChronicleQueue.singleBuilder(args[0]).readOnly(Boolean.parseBoolean(args[1])).build();
        ExcerptTailer tailer = queue.createTailer()) {
      for (long last = System.nanoTime();
          System.nanoTime() - last < SILENCE_NANOS;
          Thread.sleep(1)) {
        try (DocumentContext document = tailer.readingDocument()) {
          if (document.isPresent()) {
            System.out.println(summary(document.wire().bytes().toByteArray()));
            last = System.nanoTime();
          }
        }
      }
    }
  }
}
