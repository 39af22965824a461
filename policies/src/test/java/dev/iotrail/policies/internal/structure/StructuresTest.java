package dev.iotrail.policies.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each flat structure against the JDK's collections, over random operations. */
class StructuresTest {
  private static final int OPERATIONS = 5000;

  private final Random random = new Random(7);

  @Test
  void blockListsKeepOrderAndFields() {
    BlockLists lists = new BlockLists(2);
    Map<Integer, List<Integer>> model = new HashMap<>();
    for (int i = 0; i < OPERATIONS; i++) {
      Integer block = random.nextInt(60);
      int list = 20 * random.nextInt(4);
      if (lists.contains(block)) {
        assertThat(model.get(lists.listOf(block)).remove(block)).isTrue();
        lists.remove(block);
        assertThat(lists.longField(block, 0)).isEqualTo(-block * 3_000_000_019L);
      }
      List<Integer> expected = model.computeIfAbsent(list, unused -> new ArrayList<>());
      int place = random.nextInt(expected.size() + 1);
      if (place == expected.size()) {
        lists.addLast(list, block);
      } else if (place == 0) {
        lists.addFirst(list, block);
      } else {
        lists.addBefore(expected.get(place), block);
      }
      lists.setLongField(block, 0, -block * 3_000_000_019L);
      expected.add(place, block);
      List<Integer> backwards = new ArrayList<>();
      for (int at = lists.last(list); at != BlockLists.NONE; at = lists.previous(at)) {
        backwards.add(0, at);
      }
      assertThat(backwards).isEqualTo(expected).hasSize(lists.size(list));
      assertThat(lists.first(list)).isEqualTo(expected.get(0));
    }
  }

  @Test
  void blockQueuesKeepOrderMarksAndTimesThroughClosingUp() {
    record Entry(int block, int mark, long time) {}
    BlockQueues queues = new BlockQueues();
    Map<Integer, List<Entry>> model = new HashMap<>();
    for (int i = 0; i < 4 * OPERATIONS; i++) {
      Entry entry = new Entry(random.nextInt(300), random.nextInt(4), random.nextLong());
      int queue = random.nextInt(4);
      List<Entry> before = model.getOrDefault(queues.queueOf(entry.block()), new ArrayList<>());
      assertThat(queues.remove(entry.block()))
          .isEqualTo(before.removeIf(other -> other.block() == entry.block()));
      queues.addLast(queue, entry.block(), entry.time());
      queues.setMark(entry.block(), entry.mark());
      List<Entry> expected = model.computeIfAbsent(queue, unused -> new ArrayList<>());
      expected.add(entry);
      int first = queues.first(queue);
      assertThat(new Entry(first, queues.mark(first), queues.time(first)))
          .isEqualTo(expected.get(0));
      assertThat(queues.firstTime(queue)).isEqualTo(expected.get(0).time());
      if (i % 3 == 0) {
        assertThat(queues.removeFirst(queue)).isEqualTo(expected.remove(0).block());
      }
      assertThat(queues.size(queue)).isEqualTo(expected.size());
    }
  }

  @Test
  void theHeapAlwaysOffersTheLeastKey() {
    IndexedHeap heap = new IndexedHeap();
    Map<Integer, Long> model = new HashMap<>();
    for (int i = 0; i < OPERATIONS; i++) {
      int item = random.nextInt(200);
      if (i % 7 == 6) {
        Long least = Collections.min(model.values());
        assertThat(model.remove(heap.removeMin())).isEqualTo(least);
      } else if (i % 7 == 3) {
        assertThat(heap.remove(item)).isEqualTo(model.remove(item) != null);
      } else {
        model.put(item, random.nextLong(-500, 500));
        heap.put(item, model.get(item));
        assertThat(heap.key(heap.min())).isEqualTo(Collections.min(model.values()));
      }
      assertThat(heap.size()).isEqualTo(model.size());
    }
  }

  @Test
  void theSlotTableDisplacesTheLeastRecentKey() {
    record Key(int group, long value) {}
    List<Integer> displaced = new ArrayList<>();
    List<Integer> expected = new ArrayList<>();
    LruSlots table = new LruSlots(50, displaced::add);
    Map<Key, Integer> model = new LinkedHashMap<>(16, 0.75f, true);
    for (int i = 0; i < OPERATIONS; i++) {
      Key key = new Key(random.nextInt(3), random.nextLong(-20, 20) << 40);
      int slot = table.find(key.group(), key.value());
      assertThat(slot).isEqualTo(model.getOrDefault(key, LruSlots.NONE));
      if (slot == LruSlots.NONE) {
        if (model.size() == 50) {
          expected.add(model.remove(model.keySet().iterator().next()));
        }
        slot = table.add(key.group(), key.value());
        assertThat(slot).isBetween(0, 49).isNotIn(model.values());
        model.put(key, slot);
      } else if (i % 5 == 0) {
        table.remove(model.remove(key));
      }
    }
    assertThat(displaced).isNotEmpty().isEqualTo(expected);
  }
}
