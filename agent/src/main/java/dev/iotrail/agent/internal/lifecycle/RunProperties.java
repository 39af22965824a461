package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.record.Recorder;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.Version;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** What a trace says of how it was recorded. The writer asks again now and then, and at the end. */
final class RunProperties implements Recorder.Properties {
  private final Contexts contexts;

  RunProperties(Contexts contexts) {
    this.contexts = contexts;
  }

  @Override
  public Map<String, String> read(boolean last) {
    Map<String, String> properties = new LinkedHashMap<>();
    properties.put(RunFacts.AGENT_VERSION, Version.full());
    properties.put(RunFacts.JAVA_VERSION, Runtime.version().toString());
    properties.put(RunFacts.JVM, System.getProperty("java.vm.name", ""));
    properties.put(RunFacts.STACKS, contexts.mode().name().toLowerCase(Locale.ROOT));
    String fallback = contexts.fallback();
    if (fallback != null) {
      properties.put(RunFacts.STACKS_FALLBACK, fallback);
    }
    if (last) {
      properties.put(RunFacts.NATIVE_STACK_HITS, Long.toString(contexts.nativeHits()));
    }
    return properties;
  }
}
