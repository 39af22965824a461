package dev.iotrail.cli.internal.info;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.findings.MemoryAnswer;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.cli.internal.launch.CacheFlag;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.RunFacts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A trace's summary for a terminal. */
public final class InfoText {
  static final int WIDTH = 100;

  private InfoText() {}

  public static void print(Diagnosis diagnosis, Writer out) throws IOException {
    Profile profile = diagnosis.profile();
    out.write(PlainText.escape(diagnosis.trace().stream().name()) + "\n");
    for (String spot : diagnosis.blindSpots().large()) {
      paragraph("  ! ", spot, out);
    }
    paragraph("  ", diagnosis.verdict(), out);
    findings(diagnosis, out);
    memory(diagnosis.memory(), out);
    out.write("\nIn all\n");
    totals(diagnosis, out);
    BusiestTables.files(profile, out);
    if (profile.facts().hasContexts()) {
      BusiestTables.sites(diagnosis.sites(), out);
    }
    List<String> spots = diagnosis.blindSpots().others();
    out.write(spots.isEmpty() ? "" : "\nWhat this trace cannot show\n");
    for (String spot : spots) {
      paragraph("  - ", spot, out);
    }
  }

  private static void totals(Diagnosis diagnosis, Writer out) throws IOException {
    Profile profile = diagnosis.profile();
    CallTotals total = profile.total();
    long distinctBytes = diagnosis.trace().bytes(diagnosis.trace().stream().distinctBlocks());
    paragraph(
        "  ",
        count(total.calls(), "event")
            + (profile.clock().spanNanos() > 0
                ? " over " + Durations.text(profile.clock().spanNanos())
                : "")
            + " on "
            + count(profile.fileCount(), "file")
            + (profile.facts().hasContexts()
                ? " from " + count(profile.contextCount(), "context")
                : "")
            + (total.nanos() > 0 ? "; the calls took " + Durations.text(total.nanos()) : ""),
        out);
    paragraph(
        "  ",
        "%s in %s, %s in %s%s"
            .formatted(
                bytes(total.bytesRead()),
                count(total.reads(), "read"),
                bytes(total.bytesWritten()),
                count(total.writes(), "write"),
                profile.facts().hasOffsets()
                    ? ", " + bytes(distinctBytes) + " of distinct blocks"
                    : ""),
        out);
    String others = otherCalls(total);
    if (!others.isEmpty()) {
      paragraph("  ", others, out);
    }
    for (String line :
        profile.facts().recordings().stream().flatMap(InfoText::recording).distinct().toList()) {
      paragraph("  ", line, out);
    }
  }

  private static String otherCalls(CallTotals total) {
    List<String> parts = new ArrayList<>();
    if (total.mappedAccesses() > 0) {
      parts.add(
          "%s read and %s written through mappings"
              .formatted(bytes(total.mappedBytesRead()), bytes(total.mappedBytesWritten())));
    }
    for (TraceOp op :
        List.of(TraceOp.OPEN, TraceOp.FAILED_OPEN, TraceOp.SYNC, TraceOp.LIST, TraceOp.STAT)) {
      if (total.calls(op) > 0) {
        String noun = op == TraceOp.LIST ? "listing" : Operations.label(op).replace('-', ' ');
        boolean failures = op == TraceOp.STAT && total.failedStats() > 0;
        parts.add(
            count(total.calls(op), noun)
                + (failures ? " (" + count(total.failedStats()) + " failed)" : ""));
      }
    }
    if (total.deviceKnown() && total.reads() + total.mappedAccesses() > 0) {
      parts.add(bytes(total.deviceBytes()) + " read by the device");
    }
    return String.join(", ", parts);
  }

  private static Stream<String> recording(RunFacts run) {
    Map<String, String> facts = run.properties();
    if (!facts.containsKey(RunFacts.STACKS)) {
      return Stream.of();
    }
    String fallback = facts.get(RunFacts.STACKS_FALLBACK);
    return Stream.of(
        "Recorded by iotrail %s on Java %s; stacks: %s%s"
            .formatted(
                facts.get(RunFacts.AGENT_VERSION),
                facts.get(RunFacts.JAVA_VERSION),
                facts.get(RunFacts.STACKS),
                fallback == null ? "" : " (" + fallback + ")"));
  }

  private static void findings(Diagnosis diagnosis, Writer out) throws IOException {
    List<Finding> findings = diagnosis.findings();
    String scope = diagnosis.blindSpots().large().isEmpty() ? "" : " in what was seen";
    out.write(
        findings.isEmpty()
            ? "\nNo findings" + scope + ".\n"
            : "\nFindings, the largest saving first\n");
    for (int i = 0; i < findings.size(); i++) {
      Finding finding = findings.get(i);
      String number = "  " + (i + 1) + ". ";
      String saving =
          diagnosis.profile().timed()
              ? ": " + Durations.text(finding.saving().nanos()) + " to save."
              : ".";
      paragraph(number, finding.title() + saving, out);
      paragraph(" ".repeat(number.length()), finding.text(), out);
      paragraph(" ".repeat(number.length()), "What to do: " + finding.advice(), out);
    }
  }

  private static void memory(MemoryAnswer memory, Writer out) throws IOException {
    out.write("\nWould more memory help?\n");
    paragraph("  ", memory.answer(), out);
    if (memory.recommendation().isPresent()) {
      out.write(
          "  Add to the java command:\n    " + CacheFlag.of(memory.recommendation().get()) + "\n");
      for (String note : memory.recommendation().get().notes()) {
        paragraph("  ", note, out);
      }
    }
    if (!memory.need().isEmpty()) {
      paragraph("  ", memory.need(), out);
    }
  }

  /** Wraps the text, with its later lines indented as far as {@code lead}. */
  private static void paragraph(String lead, String text, Writer out) throws IOException {
    StringBuilder line = new StringBuilder(lead);
    for (String word : PlainText.escape(text).split(" ", -1)) {
      if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
        out.write(line.toString().stripTrailing() + "\n");
        line = new StringBuilder(" ".repeat(lead.length()));
      }
      line.append(word).append(' ');
    }
    out.write(line.toString().stripTrailing() + "\n");
  }
}
