package dev.iotrail.analysis.internal.picture;

import dev.iotrail.analysis.internal.breakdown.ClassTally;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import dev.iotrail.replay.internal.stream.WordLog;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The class that a policy gave to each reference, so that one picture can show those of several
 * policies. A repeat takes the class of its file's previous reference. A long log goes to a file.
 */
public final class ClassLog implements SimulationObserver, Closeable {
  static final int BITS = 3;

  private static final int LAST_CLASS = (1 << BITS) - 1;
  private static final int CLASSES_A_WORD = Integer.SIZE / BITS;

  private final ClassTally byFile;
  private final WordLog words;
  private final long references;
  private int word;

  public ClassLog(BlockStream stream) {
    byFile = new ClassTally(stream.legend().files().size(), ReferenceCursor::file);
    words = new WordLog(stream.options().limits());
    references = stream.references();
  }

  @Override
  public void referenced(ReferenceCursor reference, Outcome outcome, Policy policy) {
    byFile.referenced(reference, outcome, policy);
    int place = (int) (reference.index() % CLASSES_A_WORD);
    word |= Math.min(LAST_CLASS, byFile.latest(reference.file())) << (place * BITS);
    if (place == CLASSES_A_WORD - 1 || reference.index() == references - 1) {
      words.add(word);
      word = 0;
    }
  }

  List<String> names() {
    return byFile.names();
  }

  /** Gives each reference's place in {@link #names}, in order. */
  IntSupplier reader() {
    return new IntSupplier() {
      private final WordLog.Reader reader = words.reader();
      private int current;
      private int left;

      @Override
      public int getAsInt() {
        if (left == 0) {
          current = reader.next();
          left = CLASSES_A_WORD;
        }
        return (current >>> ((CLASSES_A_WORD - left--) * BITS)) & LAST_CLASS;
      }
    };
  }

  @Override
  public void close() throws IOException {
    words.close();
  }
}
