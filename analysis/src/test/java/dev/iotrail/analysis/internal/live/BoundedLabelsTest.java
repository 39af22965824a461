package dev.iotrail.analysis.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BoundedLabelsTest {
  private static final IoEvent READ =
      new SyntheticTrace().add(TraceOp.READ, "a.A.b:1", "/f", 0, 10).next();

  private final BoundedLabels labels = new BoundedLabels(2);

  @Test
  void theBusiestGetThePlacesAndTheRestAddUp() {
    add("early", 1);
    add("busy", 50);
    add("slight", 2);
    add("busier", 70);
    assertThat(calls()).isEqualTo(Map.of("busy", 50L, "busier", 70L, BoundedLabels.OTHER, 3L));
  }

  @Test
  void aLateBusyNameTakesAPlaceAndNoCounterFalls() {
    add("first", 5);
    add("second", 3);
    add("late", 1);
    calls();
    add("first", 1);
    add("late", 100);
    assertThat(calls()).isEqualTo(Map.of("first", 6L, "late", 100L, BoundedLabels.OTHER, 1L));
  }

  @Test
  void aStreamOfTemporaryNamesMakesNoNewSeries() {
    add("a", 1);
    add("b", 1);
    for (int review = 0; review < 100; review++) {
      assertThat(calls()).containsKeys("a", "b").hasSizeLessThanOrEqualTo(3);
      for (int name = 0; name < 500; name++) {
        add(review + "-" + name, 1);
      }
    }
    assertThat(calls()).containsEntry(BoundedLabels.OTHER, 50_000L);
  }

  private void add(String name, int calls) {
    for (int call = 0; call < calls; call++) {
      labels.add(name, READ);
    }
  }

  private Map<String, Long> calls() {
    Map<String, Long> calls = new HashMap<>();
    labels
        .review()
        .forEach((name, byOp) -> byOp.values().forEach(counts -> calls.put(name, counts.calls)));
    return calls;
  }
}
