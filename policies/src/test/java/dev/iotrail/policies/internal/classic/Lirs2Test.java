package dev.iotrail.policies.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.Policy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class Lirs2Test {
  @Property(tries = 300, seed = "2021")
  void heapsMakeTheSameChoicesAsAStackOfInstances(
      @ForAll @Size(min = 200, max = 600) List<@IntRange(max = 40) Integer> keys,
      @ForAll @IntRange(min = 5, max = 20) int capacity,
      @ForAll @IntRange(min = 2, max = 8) int stack) {
    Policy lirs2 = KeyTrace.create("lirs2:stack=" + stack, capacity);
    PlainLirs2 plain = new PlainLirs2(capacity, stack * capacity);
    for (int key : keys) {
      assertThat(lirs2.reference(new KeyTrace.Key(key, 0))).isEqualTo(plain.reference(key));
    }
  }

  @Example
  void aBlockNeedsThreeUsesToDisplaceALirBlock() {
    // Blocks 0 and 1 become LIR, and the four that come last flush the HIR blocks.
    assertThat(heldAfter(0, 1, 2, 3, 2, 4, 5, 6, 7)).containsExactly(0, 1, 4, 5, 6, 7);
    assertThat(heldAfter(0, 1, 2, 3, 2, 3, 2, 4, 5, 6, 7)).containsExactly(1, 2, 4, 5, 6, 7);
  }

  private static int[] heldAfter(int... keys) {
    Policy lirs2 = KeyTrace.create("lirs2", 6);
    IntStream.of(keys).forEach(key -> lirs2.reference(new KeyTrace.Key(key, 0)));
    return IntStream.range(0, 8).filter(lirs2::contains).toArray();
  }

  /** The stack, from its bottom, and a queue of four resident HIR blocks. */
  private static final class PlainLirs2 {
    private record Instance(int key, boolean real) {}

    private final List<Instance> stack = new ArrayList<>();
    private final List<Integer> queue = new ArrayList<>();
    private final Set<Integer> lir = new HashSet<>();
    private final int capacity;
    private final int longest;

    PlainLirs2(int capacity, int longest) {
      this.capacity = capacity;
      this.longest = longest;
    }

    boolean reference(Integer key) {
      boolean hit = lir.contains(key) || queue.remove(key);
      if (!hit && lir.size() + queue.size() == capacity) {
        queue.remove(0);
      }
      List<Instance> own = stack.stream().filter(each -> each.key() == key).toList();
      if (own.size() == 2) {
        stack.remove(own.get(0));
      } else if (own.isEmpty()) {
        stack.add(new Instance(key, false));
      }
      stack.add(new Instance(key, true));
      if ((own.size() == 2 && own.get(0).real()) || lir.size() < capacity - 4) {
        lir.add(key);
      } else if (!lir.contains(key)) {
        queue.add(key);
      }
      if (lir.size() > capacity - 4) {
        lir.remove(stack.get(0).key());
        queue.add(stack.get(0).key());
      }
      while (!lir.contains(stack.get(0).key()) || stack.size() > longest) {
        stack.remove(stack.stream().filter(each -> !lir.contains(each.key())).findFirst().get());
      }
      return hit;
    }
  }
}
