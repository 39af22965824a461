package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Policy;
import dev.iotrail.replay.internal.stream.ReferenceBatch;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * Shows a policy a part of a batch. The JIT inlines a call only where it has seen one or two
 * classes, and a sweep has many. So each class of policy gets a copy of the loop's class.
 */
interface BatchLoop {
  /** Returns how many of the references missed. */
  int play(Policy policy, ReferenceBatch batch, int from, int to);

  static BatchLoop of(Policy policy) {
    return Copies.BY_POLICY.get(policy.getClass());
  }

  /** The class that is copied. */
  final class Original implements BatchLoop {
    @Override
    public int play(Policy policy, ReferenceBatch batch, int from, int to) {
      int misses = 0;
      for (int i = from; i < to; i++) {
        batch.moveTo(i);
        misses += policy.reference(batch) ? 0 : 1;
      }
      return misses;
    }
  }

  /** Makes the copies. */
  final class Copies extends ClassValue<BatchLoop> {
    private static final Copies BY_POLICY = new Copies();

    @Override
    protected BatchLoop computeValue(Class<?> policy) {
      try (InputStream bytes = Original.class.getResourceAsStream("BatchLoop$Original.class")) {
        Class<?> copy =
            MethodHandles.lookup()
                .defineHiddenClass(Objects.requireNonNull(bytes).readAllBytes(), true)
                .lookupClass();
        return (BatchLoop) copy.getDeclaredConstructor().newInstance();
      } catch (IOException | ReflectiveOperationException e) {
        throw new IllegalStateException("cannot copy " + Original.class, e);
      }
    }
  }
}
