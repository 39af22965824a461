package dev.iotrail.it.jni;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The same tests, with the agent's C library under the sanitizers. */
@Tag("slow")
class SanitizedIT {
  @Nested
  class EveryCall extends EveryCallIT {
    @Override
    Build buildIn(Path folder) throws IOException {
      return Build.sanitized(folder);
    }
  }

  @Nested
  class NoHarm extends NoHarmIT {
    @Override
    Build buildIn(Path folder) throws IOException {
      return Build.sanitized(folder);
    }
  }

  @Nested
  class Caching extends CachingIT {
    @Override
    Build buildIn(Path folder) throws IOException {
      return Build.sanitized(folder);
    }
  }
}
