package dev.iotrail.policies.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.Policy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class LirsTest {
  @Property(tries = 200, seed = "2002")
  void timesMakeTheSameChoicesAsThePapersStack(
      @ForAll @Size(min = 100, max = 400) List<@IntRange(max = 25) Integer> keys,
      @ForAll @IntRange(min = 3, max = 16) int capacity) {
    Policy lirs = KeyTrace.create("lirs", capacity);
    PaperLirs paper = new PaperLirs(capacity);
    for (int key : keys) {
      assertThat(lirs.reference(new KeyTrace.Key(key, 0))).isEqualTo(paper.reference(key));
    }
  }

  /** The stack S and the queue Q, with two blocks for Q. */
  private static final class PaperLirs {
    private final List<Integer> stack = new ArrayList<>();
    private final List<Integer> queue = new ArrayList<>();
    private final Set<Integer> lir = new HashSet<>();
    private final int capacity;

    PaperLirs(int capacity) {
      this.capacity = capacity;
    }

    boolean reference(Integer key) {
      boolean hit = lir.contains(key) || queue.remove(key);
      if (!hit && lir.size() + queue.size() == capacity) {
        queue.remove(0);
      }
      boolean wasInStack = stack.remove(key);
      stack.add(key);
      if (wasInStack || lir.size() < capacity - 2) {
        lir.add(key);
      } else {
        queue.add(key);
      }
      if (lir.size() > capacity - 2) {
        lir.remove(stack.get(0));
        queue.add(stack.get(0));
      }
      while (!lir.contains(stack.get(0))) {
        stack.remove(0);
      }
      return hit;
    }
  }
}
