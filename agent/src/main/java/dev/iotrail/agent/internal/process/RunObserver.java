package dev.iotrail.agent.internal.process;

import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.descriptor.UnrecordedCounts;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.mapped.WatchedMappings;
import dev.iotrail.agent.internal.record.CacheTotals;
import dev.iotrail.agent.internal.record.Recorder;
import dev.iotrail.agent.internal.record.RunNotes;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import dev.iotrail.trace.internal.Version;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Gathers all that a trace holds beside its events: how it was recorded, the process's own counts
 * each second, and the I/O that it has no events for.
 */
public final class RunObserver implements Recorder.Observer {
  private static final long PERIOD_NANOS = 1_000_000_000L;

  /** The surveys take long in a process with many descriptors or mappings, and then come rarely. */
  private static final int TIME_PER_SURVEY_TIME = 100;

  private final EventDispatcher events;
  private final WatchedFiles files;
  private final WatchedMappings mappings;
  private final boolean metadata;
  private final ProcessCounters counters;
  private final DescriptorSurvey descriptors;
  private final Map<String, Long> unwatchedWritten = new HashMap<>();
  private long nextSample;
  private long nextSurvey;
  private long lastSurveyTook;

  public RunObserver(
      EventDispatcher events,
      WatchedFiles files,
      WatchedMappings mappings,
      boolean metadata,
      boolean attached) {
    this.events = events;
    this.files = files;
    this.mappings = mappings;
    this.metadata = metadata;
    descriptors = new DescriptorSurvey(files, attached);
    counters = new ProcessCounters(events.device);
  }

  @Override
  public void observe(RunNotes notes, long timeNanos, boolean last) throws IOException {
    mappings.access.tick();
    if (!last && timeNanos < nextSample) {
      return;
    }
    nextSample = (timeNanos / PERIOD_NANOS + 1) * PERIOD_NANOS;
    properties(notes, last);
    CacheTotals.writeTo(notes);
    if (last || timeNanos >= nextSurvey) {
      long began = System.nanoTime();
      survey(notes);
      long took = System.nanoTime() - began;
      // One alone may have been loading classes, or waiting for a processor.
      nextSurvey = timeNanos + TIME_PER_SURVEY_TIME * Math.min(took, lastSurveyTook);
      lastSurveyTook = took;
    }
    for (UnrecordedCounts counts : files.unrecorded()) {
      UnrecordedIo more = counts.take();
      if (more != null) {
        notes.unrecorded(more, counts.site);
      }
    }
    ProcessSample sample = counters.read(timeNanos, descriptors.hasStreams());
    if (sample != null) {
      notes.sample(sample);
    }
    events.device.closeUnused();
  }

  private void properties(RunNotes notes, boolean last) throws IOException {
    Contexts contexts = events.contexts;
    notes.property(RunFacts.AGENT_VERSION, Version.full());
    notes.property(RunFacts.JAVA_VERSION, Runtime.version().toString());
    notes.property(RunFacts.JVM, System.getProperty("java.vm.name", ""));
    notes.property(RunFacts.STACKS, contexts.mode().name().toLowerCase(Locale.ROOT));
    String fallback = contexts.fallback();
    if (fallback != null) {
      notes.property(RunFacts.STACKS_FALLBACK, fallback);
    }
    notes.property(RunFacts.MAPPED, mappings.status());
    notes.property(RunFacts.METADATA, Boolean.toString(metadata));
    notes.property(RunFacts.NATIVE, Boolean.toString(events.hasQueuedSource()));
    if (last) {
      notes.property(RunFacts.NATIVE_STACK_HITS, Long.toString(contexts.nativeHits()));
    }
  }

  private void survey(RunNotes notes) throws IOException {
    for (String path : descriptors.look(!events.hasQueuedSource())) {
      notes.unrecorded(new UnrecordedIo(Reason.NATIVE_FILE, path, null, 0, 0, 0, 0, 0), null);
    }
    try {
      mappings.survey.reconcile();
    } catch (IOException noDescriptorLeft) {
      return;
    }
    mappings.survey.measureUnused();
    for (Map.Entry<String, Long> file : mappings.survey.unwatchedBytes().entrySet()) {
      long more = file.getValue() - unwatchedWritten.getOrDefault(file.getKey(), 0L);
      if (more > 0) {
        unwatchedWritten.put(file.getKey(), file.getValue());
        notes.unrecorded(
            new UnrecordedIo(Reason.UNWATCHED_MAPPING, file.getKey(), null, 0, 0, more, 0, 0),
            null);
      }
    }
  }
}
