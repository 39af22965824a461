package dev.iotrail.it.steer.program;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.sun.jna.Function;
import com.sun.jna.Native;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Does to files what each line, {@code VERB FILE NUMBER}, says. It answers what the device read.
 */
public final class Actor {
  private static final int PAGE = 4096;
  private static final int CHUNK = 64 << 10;
  private static final int MADV_SEQUENTIAL = 2;

  private final Map<String, FileChannel> channels = new HashMap<>();
  private final Map<String, MappedByteBuffer> mappings = new HashMap<>();
  private final List<Object> kept = new ArrayList<>();
  private final Random random = new Random(1);
  private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK);

  private Actor() {}

  public static void main(String[] args) throws Exception {
    Actor actor = new Actor();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.out.println("ready");
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = (line + " 0").split(" ");
      long before = count("read_bytes");
      Object answer = actor.act(words[0], words[1], Integer.parseInt(words[2]));
      System.out.println(answer != null ? answer : count("read_bytes") - before);
    }
  }

  private Object act(String verb, String file, int number) throws Exception {
    switch (verb) {
      case "scan" -> scan(file);
      case "read" -> {
        for (int i = 0; i < number; i++) {
          channel(file)
              .read(buffer.clear().limit(PAGE), random.nextLong(channel(file).size()) & -PAGE);
        }
      }
      case "first" -> channel(file).read(buffer.clear().limit(PAGE), 0);
      case "page-by-page" -> {
        // A page that is read ahead costs this thread no wait, and so no switch.
        long before = waits();
        for (long at = 0; at < channel(file).size(); at += PAGE) {
          channel(file).read(buffer.clear().limit(PAGE), at);
        }
        return waits() - before;
      }
      case "transfer" -> transfer(file);
      case "copy" -> Files.copy(Path.of(file), Path.of("copy"));
      case "append" -> {
        for (int i = 0; i < number * (1 << 20) / CHUNK; i++) {
          channel(file).write(buffer.clear());
        }
      }
      case "rewrite" -> {
        return rewrite(file);
      }
      case "sync" -> channel(file).force(false);
      case "lock" -> kept.add(channel(file).lock());
      case "close" -> channels.remove(file).close();
      case "delete" -> Files.delete(Path.of(file));
      case "churn" -> churn(file, number);
      default -> {
        return actOnMapping(verb, file, number);
      }
    }
    return null;
  }

  private Object actOnMapping(String verb, String file, int number) throws Exception {
    MappedByteBuffer mapping =
        mapping(file, verb.equals("private") ? MapMode.PRIVATE : MapMode.READ_ONLY);
    switch (verb) {
      case "touch" -> {
        for (int i = 0; i < number; i++) {
          buffer.put(0, mapping.get(random.nextInt(mapping.limit())));
        }
      }
      case "walk" -> {
        for (int at = 0; at < mapping.limit(); at += PAGE) {
          buffer.put(0, mapping.get(at));
        }
      }
      case "private" -> {
        for (int at = 0; at < mapping.limit(); at += PAGE) {
          mapping.putInt(at, at);
        }
      }
      case "check" -> {
        return IntStream.range(0, mapping.limit() / PAGE)
            .allMatch(page -> mapping.getInt(page * PAGE) == page * PAGE);
      }
      case "load" -> mapping.load();
      case "advise" -> {
        long length = number == 0 ? mapping.limit() : (long) number * PAGE;
        Function.getFunction("c", "madvise")
            .invokeInt(
                new Object[] {Native.getDirectBufferPointer(mapping), length, MADV_SEQUENTIAL});
      }
      default -> throw new IllegalArgumentException(verb);
    }
    return null;
  }

  private void scan(String file) throws IOException {
    long at = 0;
    while (channel(file).read(buffer.clear(), at) > 0) {
      at += buffer.position();
    }
  }

  private void transfer(String file) throws IOException {
    try (FileChannel sink = FileChannel.open(Path.of("copy"), CREATE, WRITE)) {
      for (long at = 0; at < channel(file).size(); ) {
        at += channel(file).transferTo(at, 1 << 20, sink);
      }
    }
  }

  /** Returns the bytes that were made dirty, which a page is anew after each writeback. */
  private long rewrite(String file) throws IOException {
    long before = count("write_bytes");
    for (long at = 0; at < 4 << 20; at += CHUNK) {
      channel(file).write(buffer.clear(), at);
    }
    return count("write_bytes") - before;
  }

  /** Closes a file just as its pages are due, and gives its descriptor's number to another. */
  private void churn(String file, int times) throws IOException {
    for (int i = 0; i < times; i++) {
      try (FileChannel steered = FileChannel.open(Path.of(file))) {
        for (int read = 0; read < 3; read++) {
          steered.read(buffer.clear(), random.nextLong(steered.size()));
        }
      }
      try (FileChannel other = FileChannel.open(Path.of("bystander"))) {
        other.read(buffer.clear(), 0);
      }
    }
  }

  private FileChannel channel(String file) throws IOException {
    if (!channels.containsKey(file)) {
      channels.put(file, FileChannel.open(Path.of(file), READ, WRITE, CREATE));
    }
    return channels.get(file);
  }

  /** Closes its descriptor at once, as Lucene does. */
  private MappedByteBuffer mapping(String file, MapMode mode) throws IOException {
    if (!mappings.containsKey(file)) {
      try (FileChannel channel = FileChannel.open(Path.of(file), READ, WRITE)) {
        mappings.put(file, channel.map(mode, 0, channel.size()));
      }
    }
    return mappings.get(file);
  }

  private static long waits() throws IOException {
    String status = Files.readString(Path.of("/proc/thread-self/status"));
    return Long.parseLong(
        status.replaceFirst("(?s).*\nvoluntary_ctxt_switches:\\s*(\\d+).*", "$1"));
  }

  private static long count(String name) throws IOException {
    String counts = Files.readString(Path.of("/proc/self/io"));
    return Long.parseLong(counts.replaceFirst("(?s).*\n" + name + ": (\\d+).*", "$1"));
  }
}
