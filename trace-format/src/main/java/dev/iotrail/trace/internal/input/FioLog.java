package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What fio's {@code --write_iolog} writes: {@code FILE ACTION [OFFSET LENGTH]}, in version 3 after
 * a time in microseconds.
 */
public final class FioLog extends WordLines {
  private static final int MAX_TITLES = 5;
  private static final int MICROSECOND = 1000;

  private boolean stamped;
  private long time;

  public FioLog(TraceInput input) throws IOException {
    super(
        input,
        header(input)
            .orElseThrow(() -> input.error("it does not begin with 'fio version 2 iolog', or 3"))
            .number());
  }

  public static boolean recognises(TraceInput input) throws IOException {
    return header(input).isPresent();
  }

  private static Optional<SampleLine> header(TraceInput input) throws IOException {
    return SampleLine.of(input).stream()
        .limit(MAX_TITLES + 1)
        .filter(line -> isHeader(words(line.text())))
        .findFirst();
  }

  private static boolean isHeader(List<String> words) {
    return words.size() == 4
        && words.subList(0, 2).equals(List.of("fio", "version"))
        && words.get(3).equals("iolog");
  }

  @Override
  @Nullable IoEvent event(List<String> words) throws TraceException {
    if (isHeader(words)) {
      stamped = words.get(2).equals("3");
      if (!stamped && !words.get(2).equals("2")) {
        throw error(
            "this is version "
                + TraceInput.quote(words.get(2))
                + " of fio's log, and 2 and 3 are read");
      }
      return null;
    }
    if (words.size() > 3
        && words.get(words.size() - 3).equals("version")
        && words.get(words.size() - 1).equals("iolog")) {
      throw error("several jobs wrote this log at once; give each a --write_iolog of its own");
    }
    int first = stamped ? 1 : 0;
    boolean ranged = words.size() > first + 3 && !isFileAction(words.get(words.size() - 1));
    int action = words.size() - (ranged ? 3 : 1);
    if (action <= first || (!ranged && !isFileAction(words.get(action)))) {
      throw error(
          "a line must be "
              + (stamped ? "TIME " : "")
              + "FILE ACTION OFFSET LENGTH, or end in add, open or close");
    }
    time = stamped ? number("time", words.get(0), MICROSECOND) : time;
    TraceOp op = op(words, action);
    if (op == null) {
      return null;
    }
    boolean moves = op == TraceOp.READ || op == TraceOp.WRITE;
    return new IoEvent(
        time,
        0,
        op,
        Placeholders.THREAD,
        names.file("", String.join(" ", words.subList(first, action))),
        moves ? number("offset", words.get(action + 1), 1) : 0,
        moves ? length(words.get(action + 2), 1) : 0,
        Placeholders.CONTEXT);
  }

  private static boolean isFileAction(String word) {
    return word.equals("add") || word.equals("open") || word.equals("close");
  }

  private @Nullable TraceOp op(List<String> words, int action) throws TraceException {
    return switch (words.get(action)) {
      case "read" -> TraceOp.READ;
      case "write" -> TraceOp.WRITE;
      case "open" -> TraceOp.OPEN;
      case "close" -> TraceOp.CLOSE;
      case "sync", "datasync", "sync_file_range" -> TraceOp.SYNC;
      case "add" -> null;
      case "wait" -> {
        time += number("offset", words.get(action + 1), MICROSECOND);
        yield null;
      }
      case "trim" -> {
        input.warn("trims were left out, so the blocks that they discard stay in the cache");
        yield null;
      }
      default ->
          throw error(
              "field action: "
                  + TraceInput.quote(words.get(action))
                  + " is not one of fio's actions");
    };
  }

  @Override
  public TraceFacts facts() {
    return input.facts(false, time != 0);
  }
}
