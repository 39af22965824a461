package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.input.TextHash;
import dev.iotrail.trace.internal.symbols.NativeFrames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes contexts of the lines that {@code strace -k} prints. */
final class StackParser {
  /** The library, perhaps a symbol, and an offset in the library's file, wherever it was loaded. */
  private static final Pattern FRAME =
      Pattern.compile("> ([^(/]++)\\((.*)\\) \\[0x(\\p{XDigit}{1,16})\\]");

  private final Map<List<String>, Context> byLines = new HashMap<>();
  private final Map<Long, Context> bySignature = new HashMap<>();

  Context context(List<String> lines) {
    return byLines.computeIfAbsent(lines, this::parse);
  }

  boolean any() {
    return bySignature.size() > (bySignature.containsKey(0L) ? 1 : 0);
  }

  private Context parse(List<String> lines) {
    List<Frame> frames = new ArrayList<>();
    long signature = 0;
    for (String line : lines) {
      Matcher frame = FRAME.matcher(withoutFolder(line));
      // Other lines are the unwinder's complaints, whose addresses change from run to run.
      if (frame.matches()) {
        Frame named = named(frame.group(1), frame.group(2), frame.group(3));
        frames.add(named);
        signature =
            TextHash.extend(
                TextHash.extend(signature, TextHash.of(named.type())),
                Long.parseUnsignedLong(frame.group(3), 16));
      }
    }
    return bySignature.computeIfAbsent(
        signature, key -> new Context(bySignature.size(), key, List.copyOf(frames)));
  }

  /** The place within a function stays, as a Java frame's line does. */
  private static Frame named(String library, String symbol, String offset) {
    int place = symbol.lastIndexOf("+0x");
    Frame frame = NativeFrames.of(library, place < 0 ? symbol : symbol.substring(0, place), offset);
    return place <= 0
        ? frame
        : new Frame(frame.type(), frame.method() + symbol.substring(place), "", 0);
  }

  /** A folder's name may hold brackets. Of symbols, only a C++ operator holds a slash. */
  private static String withoutFolder(String line) {
    int operator = line.indexOf("operator/");
    return "> "
        + line.substring(
            Math.max(2, line.lastIndexOf('/', operator < 0 ? line.length() : operator) + 1));
  }
}
