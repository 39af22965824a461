package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Policy;
import dev.iotrail.replay.internal.stream.ReferenceBatch;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Objects;

/**
 * Shows a policy a part of a batch. The JIT inlines a call only where it has seen one or two
 * classes, and a sweep has many. So each class of policy gets a copy of the loop's class. A copy is
 * called through a handle, which keeps the JIT from compiling the policy again into each caller.
 */
final class BatchLoop {
  private static final ClassValue<MethodHandle> COPIES =
      new ClassValue<>() {
        @Override
        protected MethodHandle computeValue(Class<?> policy) {
          return copyOfOriginal();
        }
      };

  private final Policy policy;
  private final MethodHandle copy;

  BatchLoop(Policy policy) {
    this.policy = policy;
    this.copy = COPIES.get(policy.getClass());
  }

  /** Returns how many of the references missed. */
  int play(ReferenceBatch batch, int from, int to) {
    try {
      return (int) copy.invokeExact(policy, batch, from, to);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e, e.toString());
    }
  }

  private static MethodHandle copyOfOriginal() {
    MethodType type =
        MethodType.methodType(int.class, Policy.class, ReferenceBatch.class, int.class, int.class);
    try (InputStream bytes = Original.class.getResourceAsStream("BatchLoop$Original.class")) {
      MethodHandles.Lookup copy =
          MethodHandles.lookup()
              .defineHiddenClass(Objects.requireNonNull(bytes).readAllBytes(), true);
      return copy.findStatic(copy.lookupClass(), "play", type);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy " + Original.class, e);
    }
  }

  /** The class that is copied. */
  static final class Original {
    private Original() {}

    static int play(Policy policy, ReferenceBatch batch, int from, int to) {
      int misses = 0;
      for (int i = from; i < to; i++) {
        batch.moveTo(i);
        misses += policy.reference(batch) ? 0 : 1;
      }
      return misses;
    }
  }
}
