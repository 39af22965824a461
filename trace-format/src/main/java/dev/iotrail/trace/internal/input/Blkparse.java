package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * blkparse's default text: {@code DEVICE CPU SEQUENCE SECONDS PID ACTION RWBS SECTOR + SECTORS
 * [COMMAND]}. A request has a line for each stage on its way, and is counted at one of them.
 */
public final class Blkparse extends WordLines {
  private static final int SECTOR_BYTES = 512;
  private static final int MAX_TITLES = 5;

  /** Queued, inserted, issued and completed. Merging has not yet touched the first. */
  private static final List<String> STAGES = List.of("Q", "I", "D", "C");

  private static final Pattern DEVICE = Pattern.compile("\\d{1,4},\\d{1,7}");
  private static final Pattern SECONDS = Pattern.compile("(\\d{1,9})\\.(\\d{9})");

  /** The headings of the statistics. Under {@code -s}, a program's name and process come first. */
  private static final Pattern SUMMARY =
      Pattern.compile("(CPU\\d+|Total|Input) .*|.* \\(\\d+(, \\.\\.\\.)?\\)");

  private static final int TIME = 3;
  private static final int PID = 4;
  private static final int ACTION = 5;
  private static final int RWBS = 6;
  private static final int SECTOR = 7;
  private static final int SECTORS = 9;

  private final String stage;

  /** By device that has requests at any stage, whether one was counted. */
  private final Map<String, Boolean> counted = new TreeMap<>();

  private boolean inSummary;

  private Blkparse(TraceInput input, long firstLine, String stage) throws IOException {
    super(input, firstLine);
    this.stage = stage;
  }

  public static boolean recognises(TraceInput input) throws IOException {
    return SampleLine.of(input).stream()
        .dropWhile(line -> line.text().startsWith("Input file "))
        .limit(MAX_TITLES + 1)
        .map(line -> words(line.text()))
        .anyMatch(words -> isEvent(words) && SECONDS.matcher(words.get(TIME)).matches());
  }

  /** The earliest stage that the first lines have is the one to count. */
  public static Blkparse open(TraceInput input) throws IOException {
    List<SampleLine> lines = SampleLine.of(input);
    Set<String> actions = new HashSet<>();
    long first = 0;
    for (SampleLine line : lines) {
      List<String> words = words(line.text());
      first =
          first == 0 && (isEvent(words) || words.get(0).equals("Input")) ? line.number() : first;
      if (isEvent(words) && hasSectors(words)) {
        actions.add(words.get(ACTION));
      }
    }
    String stage = STAGES.stream().filter(actions::contains).findFirst().orElse(STAGES.get(0));
    return new Blkparse(input, Math.max(1, first), stage);
  }

  private static boolean isEvent(List<String> words) {
    return words.size() > RWBS && DEVICE.matcher(words.get(0)).matches();
  }

  private static boolean hasSectors(List<String> words) {
    return words.size() > SECTORS && words.get(SECTOR + 1).equals("+");
  }

  @Override
  @Nullable IoEvent event(List<String> words) throws TraceException {
    if (!isEvent(words)) {
      String line = String.join(" ", words);
      inSummary |= SUMMARY.matcher(line).matches();
      if (!inSummary) {
        throw error(TraceInput.quote(line) + " is not a line of blkparse's default output");
      }
      return null;
    }
    inSummary = false;
    boolean atStage = words.get(ACTION).equals(stage);
    if (hasSectors(words) && STAGES.contains(words.get(ACTION))) {
      counted.merge(words.get(0), atStage, Boolean::logicalOr);
    }
    TraceOp op = atStage ? op(words) : null;
    if (op == null) {
      return null;
    }
    boolean moves = op != TraceOp.SYNC;
    // A completion runs in an interrupt, so its process is not the one that asked.
    TraceThread thread =
        stage.equals("C") ? Placeholders.THREAD : names.thread(words.get(PID), command(words));
    return new IoEvent(
        nanos(words.get(TIME)),
        0,
        op,
        thread,
        names.file("", words.get(0)),
        moves ? number("sector", words.get(SECTOR), SECTOR_BYTES) : 0,
        moves ? length(words.get(SECTORS), SECTOR_BYTES) : 0,
        Placeholders.CONTEXT);
  }

  private @Nullable TraceOp op(List<String> words) throws TraceException {
    String rwbs = words.get(RWBS);
    boolean sectors = hasSectors(words) && !words.get(SECTORS).equals("0");
    if (rwbs.contains("D")) {
      input.warn("discards were left out, so the blocks that they discard stay in the cache");
      return null;
    }
    if (!sectors && rwbs.startsWith("F")) {
      return TraceOp.SYNC;
    }
    if (!rwbs.contains("R") && !rwbs.contains("W")) {
      return null;
    }
    // A command that is passed to the device has bytes, or nothing, in place of sectors.
    String last = words.get(words.size() - 1);
    if (!hasSectors(words) && !last.endsWith("]")) {
      throw error("the request is cut short; it needs SECTOR + SECTORS");
    }
    return !sectors ? null : rwbs.contains("W") ? TraceOp.WRITE : TraceOp.READ;
  }

  private static String command(List<String> words) {
    String line = String.join(" ", words.subList(SECTOR, words.size()));
    int start = line.indexOf('[');
    return start >= 0 && line.endsWith("]") ? line.substring(start + 1, line.length() - 1) : "";
  }

  private long nanos(String word) throws TraceException {
    Matcher time = SECONDS.matcher(word);
    if (!time.matches()) {
      throw error("field time: " + TraceInput.quote(word) + " is not seconds with nine decimals");
    }
    return Long.parseLong(time.group(1)) * 1_000_000_000 + Long.parseLong(time.group(2));
  }

  @Override
  void ended() {
    counted.forEach(
        (device, any) -> {
          if (!any) {
            input.warn(
                "requests are counted at their " + stage + " lines, and " + device + " has none");
          }
        });
  }

  @Override
  public TraceFacts facts() {
    return input.facts(false, true);
  }
}
