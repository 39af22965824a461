package dev.iotrail.internal.benchmark.cache;

import dev.iotrail.internal.benchmark.Scratch;
import java.util.List;

/** The live cache beside the same program without the agent: {@code [PART]...}. */
public final class Main {
  private static final List<String> PARTS =
      List.of("hits", "direct", "bytes", "scan", "read-ahead", "h2", "lucene");

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      System.err.println("the parts are " + String.join(", ", PARTS));
      System.exit(2);
    }
    try (Scratch scratch = Scratch.create()) {
      SingleReads reads = new SingleReads(scratch.folder());
      Applications applications = new Applications(scratch.folder());
      for (String part : parts) {
        switch (part) {
          case "hits" -> reads.hits();
          case "direct" -> reads.directHits();
          case "bytes" -> reads.bytes();
          case "scan" -> reads.scan();
          case "read-ahead" -> reads.readAhead();
          default -> applications.measure(part);
        }
      }
    }
  }
}
