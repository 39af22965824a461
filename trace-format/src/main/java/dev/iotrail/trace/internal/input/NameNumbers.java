package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Numbers the files, threads and contexts that a trace names, in the order of first use. */
public final class NameNumbers {
  private record ThreadName(String process, String thread) {}

  private static final int SIGNATURE_DIGITS = 16;

  private final Map<String, TraceFile> files = new HashMap<>();
  private final Map<ThreadName, TraceThread> threads = new HashMap<>();
  private final Map<String, Context> contexts = new HashMap<>();
  private final Map<Long, Context> signatures = new HashMap<>();

  /** A file is its id where it has one, and otherwise its path. */
  public TraceFile file(String id, String path) {
    // No path holds a zero byte.
    String identity = id.isEmpty() ? path : "\0" + id;
    TraceFile file = files.get(identity);
    if (file == null || !file.path().equals(path)) {
      file = new TraceFile(file == null ? files.size() : file.id(), path);
      files.put(identity, file);
    }
    return file;
  }

  public TraceThread thread(String process, String name) {
    return threads.computeIfAbsent(
        new ThreadName(process, name),
        key -> {
          long pid = process.isEmpty() ? 0 : IntegerParser.plain(process);
          return new TraceThread(pid < 0 ? TextHash.of(process) >>> 12 : pid, threads.size(), name);
        });
  }

  public Context context(String text) {
    return contexts.computeIfAbsent(text, this::newContext);
  }

  public boolean hasContexts() {
    return signatures.size() > (signatures.containsKey(0L) ? 1 : 0);
  }

  private Context newContext(String text) {
    boolean hex = text.length() == SIGNATURE_DIGITS && text.chars().allMatch(HexFormat::isHexDigit);
    long signature =
        hex ? HexFormat.fromHexDigitsToLong(text) : text.isEmpty() ? 0 : TextHash.of(text);
    List<Frame> frames = hex || text.isEmpty() ? List.of() : List.of(new Frame(text, "", "", 0));
    return signatures.computeIfAbsent(
        signature, key -> new Context(signatures.size(), key, frames));
  }
}
