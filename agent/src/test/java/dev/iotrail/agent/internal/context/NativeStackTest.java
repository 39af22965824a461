package dev.iotrail.agent.internal.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Follows random routes while the JVM compiles them. The route itself says which stack it is. */
class NativeStackTest {
  private static final int STEPS = 4;
  private static final int BRANCHES = 4;
  private static final int WALKS = 200_000;

  private final Map<Long, Integer> routes = new HashMap<>();
  private final List<String> confusions = new ArrayList<>();
  private final Method reflected;
  private Step step = new Step();
  private int route;
  private int unknown;
  private int arrivals;

  NativeStackTest() throws NoSuchMethodException {
    reflected = NativeStackTest.class.getDeclaredMethod("follow", int.class, int.class);
  }

  /** The compilers inline it until its subclass is loaded, which deoptimizes live frames. */
  class Step {
    void take(int rest, int steps) throws Exception {
      follow(rest, steps);
    }
  }

  final class LaterStep extends Step {
    @Override
    void take(int rest, int steps) throws Exception {
      follow(rest, steps);
    }
  }

  @BeforeEach
  void needsAKnownJvm() {
    assumeTrue(TestedJvms.objection() == null, TestedJvms::objection);
  }

  @Test
  void differentStacksNeverShareAHashAndEqualOnesMostlyDo() throws Exception {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              Random random = new Random(1);
              for (int i = 0; i < WALKS; i++) {
                route = random.nextInt(1 << (2 * STEPS));
                follow(route, STEPS);
              }
              return null;
            });
    new Thread(task).start();
    task.get();

    assertThat(step).isNotExactlyInstanceOf(Step.class);
    assertThat(confusions).isEmpty();
    assertThat(unknown).isLessThan(WALKS / 100);
    assertThat(routes).hasSizeBetween(1 << (2 * STEPS), WALKS / 4);
  }

  @Test
  void memoTrustsAStackAfterTwoBacktracesAndStopsAtTheFirstDisagreement() {
    NativeStackCache memo = new NativeStackCache();
    for (int i = 0; i < 1000; i++) {
      memo.key();
    }
    Backtrace backtrace = Backtrace.blank();
    backtrace.fillInStackTrace();
    CallSite site = new CallSite(0, 1, List.of());
    assertThat(memo.key()).isNotEqualTo(NativeStack.UNKNOWN);
    memo.learn(7, site, backtrace);
    assertThat(memo.find(7)).isNull();
    memo.learn(7, site, backtrace);
    assertThat(memo.find(7)).isSameAs(site);
    memo.learn(7, new CallSite(1, 2, List.of()), backtrace);
    assertThat(memo.key()).isEqualTo(NativeStack.UNKNOWN);
    assertThat(memo.objection()).contains("disagreed");
  }

  void follow(int rest, int steps) throws Exception {
    if (steps == 0) {
      arrive();
    } else if (rest % BRANCHES == 0) {
      follow(rest / BRANCHES, steps - 1);
    } else if (rest % BRANCHES == 1) {
      follow(rest >> 2, steps - 1);
    } else if (rest % BRANCHES == 2) {
      step.take(rest / BRANCHES, steps - 1);
    } else {
      reflected.invoke(this, rest / BRANCHES, steps - 1);
    }
  }

  private void arrive() throws Exception {
    if (++arrivals == WALKS / 2) {
      Class<?> later = Class.forName(NativeStackTest.class.getName() + "$LaterStep");
      step = (Step) later.getDeclaredConstructors()[0].newInstance(this);
    }
    long hash = NativeStack.hash();
    Integer earlier = hash == NativeStack.UNKNOWN ? null : routes.putIfAbsent(hash, route);
    unknown += hash == NativeStack.UNKNOWN ? 1 : 0;
    if (earlier != null && earlier != route) {
      confusions.add(earlier + " and " + route);
    }
  }
}
