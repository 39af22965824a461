package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.trace.internal.TraceSink;
import java.io.IOException;
import java.nio.file.Path;

/** Where a recording goes. It is opened on the writer's thread, off the start-up path. */
public interface Destination {
  TraceSink open() throws IOException, AgentFailure;

  /** The folder to name in messages. */
  Path place();

  /** Rises while {@link #open} is working, however slowly. */
  long progress();

  /** Tells whoever asked for this trace. */
  default void say(String message, String detail) {
    AgentLog.say(message, detail);
  }
}
