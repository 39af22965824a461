package dev.iotrail.internal.benchmark.results;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of docs/benchmarks/papers.md, which holds each paper's claims against the suite. */
final class PapersPage {
  private PapersPage() {}

  /** By the names in its template. Each paper's policy and its rivals have been replayed. */
  static Map<String, Object> parts(List<Workload> suite) throws IOException, InterruptedException {
    List<Workload> programs = suite.stream().filter(workload -> !workload.mixed()).toList();
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("claims", Claims.table(suite));
    parts.put("dear-alone", Claims.missesSavedByDear(suite, false));
    parts.put("dear-mixed", Claims.missesSavedByDear(suite, true));
    parts.put("race-classes", RaceClasses.table(programs));
    parts.put("cap-window", Claims.capWithoutWindow(suite));
    CapTimes cap = new CapTimes(suite);
    parts.put("cap-times", cap.table());
    parts.put("cap-wins-there", cap.wins(true));
    parts.put("cap-wins", cap.wins(false));
    parts.put("dear-sensitivity", DearSensitivity.table(suite));
    HintedAcfc acfc = new HintedAcfc(suite);
    parts.put("hints", acfc.table());
    parts.put("hints-summary", acfc.summary());
    ReadAheadClaim iprp = new ReadAheadClaim(suite);
    parts.put("read-ahead", iprp.table());
    parts.put("read-ahead-summary", iprp.summary());
    parts.put("choices", OpenChoices.table(programs.stream().filter(w -> !w.heldOut()).toList()));
    return parts;
  }
}
