package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A stream whose start can be looked at first, with what its reader has to tell the user. */
public final class TraceInput implements Closeable {
  static final int HEAD_BYTES = 64 * 1024;
  private static final int QUOTED_CHARS = 60;

  private final String name;
  private final Set<String> warnings = new LinkedHashSet<>();
  private InputStream rest;
  private byte @Nullable [] head;
  private boolean whole = true;
  private boolean sawTtl;
  private Supplier<Optional<String>> damage = Optional::empty;

  public TraceInput(String name, InputStream stream) {
    this.name = name;
    this.rest = stream;
  }

  /** The first bytes, which are all of them if there are fewer than {@link #HEAD_BYTES}. */
  public byte[] head() throws IOException {
    if (head == null) {
      head = rest.readNBytes(HEAD_BYTES);
    }
    return head;
  }

  /** The whole stream, head included. Read it once. */
  public InputStream stream() {
    if (head != null) {
      rest = new SequenceInputStream(new ByteArrayInputStream(head), rest);
      head = null;
    }
    return rest;
  }

  /** Continues with a stream that was built on {@link #stream}. */
  void replace(InputStream decoded) {
    rest = decoded;
  }

  /** Before content is refused, {@code damage} is asked whether it was unpacked wrongly. */
  void blameFirst(Supplier<Optional<String>> damage) {
    this.damage = damage;
  }

  public TraceException error(String cause) {
    return new TraceException(name + ": " + damage.get().orElse(cause));
  }

  public TraceException error(long line, String cause) {
    return new TraceException(
        name + damage.get().map(why -> ": " + why).orElse(", line " + line + ": " + cause));
  }

  public void warn(String message) {
    warnings.add(name + ": " + message);
  }

  /** Takes the news that a request has a time to live, as often as it comes. */
  public void warnOfTtl() {
    if (!sawTtl) {
      sawTtl = true;
      warn("the column of times to live (TTL) is ignored, so no key expires");
    }
  }

  /** Warns that the trace was not read whole. */
  public void warnOfLoss(String message) {
    whole = false;
    warn(message);
  }

  public TraceFacts facts(boolean hasContexts, boolean hasTimes) {
    return new TraceFacts(1, whole, 0, 0, 0, hasContexts, hasTimes, List.copyOf(warnings));
  }

  /** Makes a piece of the input short and safe enough for a message. */
  public static String quote(String text) {
    return "'"
        + PlainText.escape(
            text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text)
        + "'";
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}
