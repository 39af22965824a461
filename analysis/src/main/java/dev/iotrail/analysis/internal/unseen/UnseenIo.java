package dev.iotrail.analysis.internal.unseen;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the file I/O that a recording lacks, from what it counted beside its events. */
public final class UnseenIo {
  /** A system call costs about as much as copying this many bytes. */
  private static final long CALL_BYTES = 4096;

  /** Loading some 1,700 classes costs this much. Less is part of any program's start. */
  private static final long ORDINARY_CLASS_LOADING = 16 << 20;

  private static final int DWARFED = 20;
  private static final long LEAST_EXCLUDED = 8 << 20;
  private static final long LEAST_MAPPED = 256 << 10;

  private UnseenIo() {}

  public static List<Gap> of(SeenIo seen, TraceFacts facts) {
    return Stream.of(
            NativeIo.gap(seen, facts),
            unwatchedMappings(seen, facts),
            classLoading(seen, facts),
            excluded(seen, facts))
        .flatMap(Optional::stream)
        .toList();
  }

  /** For standard error, beside results that cannot hold them. */
  public static List<String> notices(String trace, SeenIo seen, TraceFacts facts) {
    return of(seen, facts).stream()
        .filter(Gap::large)
        .map(gap -> trace + ": " + gap.text())
        .toList();
  }

  private static Optional<Gap> classLoading(SeenIo seen, TraceFacts facts) {
    UnrecordedIo all = Unrecorded.total(facts, UnrecordedIo.Reason.CLASS_LOADING);
    long cost = all.bytesRead() + CALL_BYTES * (all.reads() + all.opens());
    if (cost < ORDINARY_CLASS_LOADING
        || !Gap.isRealShare(cost, seen.bytes() + CALL_BYTES * seen.events)) {
      return Optional.empty();
    }
    List<String> paths = Unrecorded.paths(facts, UnrecordedIo.Reason.CLASS_LOADING);
    String text =
        ("Class loading and jars are left out by default: %s in %s and %s, which took %s%s."
                + " 'iotrail record --include /' records them.")
            .formatted(
                bytes(all.bytesRead()),
                count(all.reads(), "read"),
                count(all.opens(), "open"),
                Durations.text(all.nanos()),
                paths.isEmpty()
                    ? ""
                    : ", from " + Gap.listed(paths.stream().map(UnseenIo::name).toList()));
    // Calls that wait, such as syncs, can dwarf class loading however few they are.
    return Optional.of(new Gap(text, seen.nanos < DWARFED * all.nanos(), true));
  }

  private static Optional<Gap> excluded(SeenIo seen, TraceFacts facts) {
    UnrecordedIo all = Unrecorded.total(facts, UnrecordedIo.Reason.EXCLUDED);
    long moved = all.bytesRead() + all.bytesWritten();
    if (moved < LEAST_EXCLUDED || !Gap.isRealShare(moved, seen.bytes())) {
      return Optional.empty();
    }
    String text =
        ("The include and exclude options left out files on which %s was read and %s written."
                + " 'iotrail record' without them records those too.")
            .formatted(bytes(all.bytesRead()), bytes(all.bytesWritten()));
    return Optional.of(new Gap(text, true));
  }

  private static Optional<Gap> unwatchedMappings(SeenIo seen, TraceFacts facts) {
    long used = Unrecorded.total(facts, UnrecordedIo.Reason.UNWATCHED_MAPPING).bytesRead();
    if (used == 0) {
      return Optional.empty();
    }
    String status =
        facts.recordings().stream()
            .map(run -> run.properties().getOrDefault(RunFacts.MAPPED, "true"))
            .filter(each -> !each.equals("true"))
            .findFirst()
            .orElse("true");
    String remedy =
        switch (status) {
          case "true" ->
              "They are used through Unsafe or native code, which no command records. Only a"
                  + " setting that makes that code use reads or buffers would show them.";
          case "false" -> "'iotrail record', without the agent's mapped=false, records it.";
          default -> "The agent could not watch them: " + status + ".";
        };
    String text =
        "Access to at least %s of mapped files is unseen, in %s. %s"
            .formatted(
                bytes(used),
                Gap.listed(Unrecorded.paths(facts, UnrecordedIo.Reason.UNWATCHED_MAPPING)),
                remedy);
    return Optional.of(new Gap(text, used >= LEAST_MAPPED && Gap.isRealShare(used, seen.bytes())));
  }

  private static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
