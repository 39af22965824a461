package dev.iotrail.agent.internal.context;

import dev.iotrail.agent.internal.access.Jvm;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The classes of one stack, as they were when it was named. HotSpot frees a method's memory only
 * after its class is unloaded or redefined. So while these are unchanged, the addresses on that
 * stack still stand for the same code.
 */
final class StackClasses {
  /**
   * Shares one weak reference among the stacks that have a class, and one instance among those that
   * have the same classes. Losing either only costs memory.
   */
  static final class Pool {
    private static final int SIZE = 1 << 13;

    private final @Nullable Reference<?>[] byHash = new Reference<?>[SIZE];

    private final @Nullable StackClasses[] sets = new StackClasses[SIZE];

    StackClasses of(Set<Class<?>> distinct) {
      int index = distinct.hashCode() & (SIZE - 1);
      StackClasses known = sets[index];
      if (known == null || !known.are(distinct)) {
        known = new StackClasses(distinct, this);
        sets[index] = known;
      }
      return known;
    }

    private Reference<?> to(Class<?> type) {
      int index = System.identityHashCode(type) & (SIZE - 1);
      Reference<?> known = byHash[index];
      if (known == null || known.get() != type) {
        known = new WeakReference<>(type);
        byHash[index] = known;
      }
      return known;
    }
  }

  private final Reference<?>[] classes;
  private final long redefinitions;

  /** Whether any is a class loader, or the JDK's code behind them. */
  final boolean mayLoad;

  private StackClasses(Set<Class<?>> distinct, Pool pool) {
    classes = new Reference<?>[distinct.size()];
    long sum = 0;
    int next = 0;
    boolean loader = false;
    for (Class<?> type : distinct) {
      classes[next++] = pool.to(type);
      loader |= ClassLoading.mayLoad(type);
      sum += Jvm.redefinitions(type);
    }
    redefinitions = sum;
    mayLoad = loader;
  }

  int size() {
    return classes.length;
  }

  private boolean are(Set<Class<?>> distinct) {
    for (Reference<?> reference : classes) {
      if (!distinct.contains(reference.get())) {
        return false;
      }
    }
    return classes.length == distinct.size() && areUnchanged();
  }

  /** A weak reference is cleared before its class is unloaded, and each count only ever rises. */
  boolean areUnchanged() {
    long sum = 0;
    for (Reference<?> reference : classes) {
      Class<?> type = (Class<?>) reference.get();
      if (type == null) {
        return false;
      }
      sum += Jvm.redefinitions(type);
    }
    return sum == redefinitions;
  }
}
