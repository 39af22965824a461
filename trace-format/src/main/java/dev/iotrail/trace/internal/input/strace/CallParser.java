package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.internal.input.LineReader;
import dev.iotrail.trace.internal.input.SampleLine;
import dev.iotrail.trace.internal.input.strace.SystemCall.Part;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads strace's lines as calls. The second half of one has the first's text too, and the stack.
 */
final class CallParser {
  /** The thread as -o and as standard error show it, a time, and the address that -i adds. */
  static final Pattern PREFIX =
      Pattern.compile(
          "\\s*+(?:\\[pid\\s++(\\d{1,9})(?:<[^>]*+>)?\\]|(\\d{1,9})(?:<[^>]*+>)?(?=\\s))?\\s*+"
              + "(?:(?:(\\d\\d):(\\d\\d):)?(\\d{1,10})(?:\\.(\\d{1,9}))?\\s++)?(?:\\(\\+[ \\d.]++\\)\\s++)?(?:\\[[ ?\\p{XDigit}]++\\]\\s++){0,2}");

  private static final Pattern NAME = Pattern.compile("(\\w++)\\(");
  private static final Pattern RESUMED = Pattern.compile("<\\.\\.\\. \\w++ resumed> ?");
  private static final Pattern DURATION = Pattern.compile("<(\\d{1,9})\\.(\\d{1,9})>");
  private static final Pattern NOTICE =
      Pattern.compile("(?:/\\S*/)?strace: Process (\\d{1,9}) (attached|detached)( with)?.*");
  private static final String UNFINISHED = " <unfinished ...>";
  private static final int MAX_FRAMES = 128;

  private record Start(long timeNanos, String text) {}

  private final LineReader lines;
  final Timestamps clock = new Timestamps();
  final ThreadIds threads = new ThreadIds();
  private final Map<Long, Start> unfinished = new HashMap<>();
  private final Set<Long> cloning = new HashSet<>();
  private @Nullable String ahead;
  long unread;
  long firstUnread;

  CallParser(LineReader lines) {
    this.lines = lines;
  }

  @Nullable SystemCall next() throws IOException {
    for (String line = line(); line != null; line = line()) {
      SystemCall call =
          line.isBlank() || isFrame(line) || SampleLine.isComment(line) ? null : parse(line);
      if (call != null && !call.ends()) {
        return call;
      }
      if (call != null) {
        for (line = line(); line != null && (isFrame(line) || line.isBlank()); line = line()) {
          if (!line.isBlank() && call.stack().size() < MAX_FRAMES) {
            call.stack().add(line.strip());
          }
        }
        ahead = line;
        threads.observe(call);
        return call;
      }
    }
    return null;
  }

  private static boolean isFrame(String line) {
    return line.stripLeading().startsWith("> ");
  }

  /** On standard error, strace's notice of a new process may come in the middle of a line. */
  private @Nullable String line() throws IOException {
    String line = ahead == null ? lines.next() : ahead;
    ahead = null;
    while (line != null && line.contains("strace: Process ") && line.length() < 4096) {
      Matcher notice = NOTICE.matcher(line);
      if (!notice.find() || line.indexOf('"', notice.start()) >= 0) {
        break;
      }
      if (notice.group(2).equals("attached")) {
        threads.attached(Long.parseLong(notice.group(1)), notice.group(3) != null);
      }
      line = line.substring(0, notice.start()) + Objects.requireNonNullElse(lines.next(), "");
    }
    return line;
  }

  private @Nullable SystemCall parse(String line) {
    Matcher prefix = PREFIX.matcher(line);
    String text = line.substring(prefix.lookingAt() ? prefix.end() : 0).stripTrailing();
    Matcher resumed = RESUMED.matcher(text);
    boolean resumes = resumed.lookingAt();
    long thread = threads.of(prefix.group(1), prefix.group(2), resumes, !cloning.isEmpty());
    long time = clock.nanos(prefix.group(3), prefix.group(4), prefix.group(5), prefix.group(6));
    if (text.startsWith(SystemCall.EXITED)) {
      unfinished.remove(thread);
      cloning.remove(thread);
      return text.contains("superseded")
          ? null
          : new SystemCall(
              Part.WHOLE, thread, time, 0, SystemCall.EXITED, List.of(), "0", new ArrayList<>());
    }
    if (resumes) {
      Start start = unfinished.remove(thread);
      cloning.remove(thread);
      return start == null
          ? null
          : ended(
              Part.RESUMED,
              thread,
              start.timeNanos(),
              start.text() + text.substring(resumed.end()));
    }
    if (text.endsWith(UNFINISHED)) {
      return begun(thread, time, text.substring(0, text.length() - UNFINISHED.length()));
    }
    boolean remark =
        text.startsWith("---")
            || text.startsWith("strace: ")
            || text.startsWith("[ Process")
            || text.endsWith(" ...>");
    return remark ? null : ended(Part.WHOLE, thread, time, text);
  }

  private @Nullable SystemCall begun(long thread, long time, String text) {
    unfinished.put(thread, new Start(time, text));
    Matcher name = NAME.matcher(text);
    if (!name.lookingAt()) {
      return null;
    }
    List<String> arguments = new ArrayList<>();
    ArgumentSyntax.arguments(text + ")", name.end(), arguments);
    SystemCall call =
        new SystemCall(Part.UNFINISHED, thread, time, 0, name.group(1), arguments, "", List.of());
    if (call.isClone()) {
      cloning.add(thread);
    }
    return call;
  }

  private @Nullable SystemCall ended(Part part, long thread, long time, String text) {
    Matcher name = NAME.matcher(text);
    List<String> arguments = new ArrayList<>();
    int end = name.lookingAt() ? ArgumentSyntax.arguments(text, name.end(), arguments) : -1;
    String result = end < 0 ? "" : text.substring(end).strip();
    if (!result.startsWith("= ")) {
      firstUnread = unread++ == 0 ? lines.number() : firstUnread;
      return null;
    }
    long durationNanos = 0;
    int last = result.lastIndexOf(" <");
    Matcher duration = DURATION.matcher(result.substring(last + 1));
    if (duration.matches()) {
      durationNanos = Timestamps.nanos(duration.group(1), duration.group(2));
      result = result.substring(0, last);
    }
    return new SystemCall(
        part,
        thread,
        time,
        durationNanos,
        name.group(1),
        arguments,
        result.substring(1).strip(),
        new ArrayList<>());
  }
}
