package dev.iotrail.agent.internal.mapped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.context.StackMode;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.weave.PageTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappedAccessTest implements EventConsumer {
  private static final long BASE = 0x7f00_0000_0000L;
  private static final int PAGE = 4096;

  private final List<FileEvent> sent = new ArrayList<>();
  private final long[] loadPages = new long[1024];
  private final byte[] regions = new byte[1 << 16];
  private MappedAccess access;

  @Override
  public Needs needs() {
    return new Needs(false, false, false);
  }

  @Override
  public void after(FileEvent event) {
    sent.add(event);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 300})
  void hidesOnlyWhatAnLruCacheOfTheWindowsSizeWouldHit(int window) {
    map(window, 2_000);
    Random random = new Random(1);
    Set<Integer> lru = new LinkedHashSet<>();
    int hidden = 0;
    for (int i = 0; i < 50_000; i++) {
      int page = (int) (2_000 * Math.pow(random.nextDouble(), 6));
      boolean hit = lru.remove(page);
      lru.add(page);
      if (lru.size() > window) {
        lru.remove(lru.iterator().next());
      }
      sent.clear();
      load(BASE + (long) page * PAGE + random.nextInt(PAGE - 8), 8);
      if (sent.isEmpty()) {
        assertThat(hit).isTrue();
        hidden++;
      } else {
        assertThat(sent).extracting(event -> event.offset).containsExactly((long) page * PAGE);
      }
    }
    assertThat(hidden).isGreaterThan(1_000);
  }

  @Test
  void anAccessAcrossPagesIsOneEventOfThoseThatAreNew() {
    map(16, 10);
    load(BASE + 100, 4);
    load(BASE + PAGE - 2, 2 * PAGE);
    load(BASE + PAGE - 2, 4);
    assertThat(sent)
        .extracting(event -> event.offset / PAGE + "+" + event.length / PAGE)
        .containsExactly("0+1", "1+2");
  }

  @Test
  void memoryThatWasPassedOverIsRecordedOnceItIsAMapping() {
    map(16, 1);
    long later = BASE + 64 * PAGE;
    load(later, 1);
    access.mapped(later, PAGE, file("/later"), 8 * PAGE);
    access.tick();
    load(later, 1);
    access.unmapped(later, PAGE);
    load(later, 1);
    assertThat(sent)
        .extracting(event -> event.file.path() + "@" + event.offset / PAGE)
        .containsExactly("/later@8");
  }

  private void map(int window, int pages) {
    EventDispatcher events =
        new EventDispatcher(this, new Contexts(1, StackMode.WALKER), fault -> {});
    events.start();
    access =
        new MappedAccess(events, new PageTable.Arrays(loadPages, new long[1024], regions), window);
    access.mapped(BASE, (long) pages * PAGE, file("/data"), 0);
  }

  /** As the woven code does it. */
  private void load(long address, long bytes) {
    if (loadPages[PageTable.placeOf(address / PAGE)] != (address + bytes - 1) / PAGE
        && regions[(int) (address >>> 21) & 0xffff] != 0) {
      ObjLongConsumer<Object> pending = access.begin(address, bytes, false);
      if (pending != null) {
        pending.accept(null, -1);
      }
    }
  }

  private static NamedFile file(String path) {
    return new NamedFile(new FileIdentity(1, path.hashCode(), 0, 0), path);
  }
}
