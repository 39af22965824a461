package dev.iotrail.junit;

import dev.iotrail.analysis.internal.limits.Limit;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.replay.internal.error.Failure;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Measures each test that has an {@link IoBudget}, on whichever thread JUnit runs its body. */
final class BudgetExtension implements InvocationInterceptor {
  private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";
  private static final long UNLIMITED = -1;

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    hold(test, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    hold(test, context);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext dynamic, ExtensionContext context)
      throws Throwable {
    hold(test, context);
  }

  private static void hold(Invocation<Void> test, ExtensionContext context) throws Throwable {
    IoBudget budget = nearest(context).orElse(null);
    if (budget == null) {
      test.proceed();
      return;
    }
    List<Limit> limits = limits(budget);
    boolean parallel =
        context
            .getConfigurationParameter(PARALLEL)
            .map(text -> Boolean.parseBoolean(text.strip()))
            .orElse(false);
    Threads usual = parallel ? Threads.OWN : Threads.ALL;
    Spending.measure(budget.threads() == Threads.AUTO ? usual : budget.threads(), test::proceed)
        .assertWithin(limits);
  }

  private static Optional<IoBudget> nearest(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getElement(), IoBudget.class)
        .or(() -> context.getParent().flatMap(BudgetExtension::nearest));
  }

  private static List<Limit> limits(IoBudget budget) {
    Map<Metric, String> given = new EnumMap<>(Metric.class);
    given.put(Metric.CALLS, text(budget.calls()));
    given.put(Metric.READS, text(budget.reads()));
    given.put(Metric.WRITES, text(budget.writes()));
    given.put(Metric.SYNCS, text(budget.syncs()));
    given.put(Metric.OPENS, text(budget.opens()));
    given.put(Metric.STATS, text(budget.stats()));
    given.put(Metric.LISTS, text(budget.lists()));
    given.put(Metric.FAILED_OPENS, text(budget.failedOpens()));
    given.put(Metric.BYTES_READ, budget.bytesRead());
    given.put(Metric.BYTES_WRITTEN, budget.bytesWritten());
    given.values().removeIf(String::isEmpty);
    if (given.isEmpty()) {
      throw new ExtensionConfigurationException("@IoBudget needs a limit, as in syncs = 1");
    }
    List<Limit> limits = new ArrayList<>();
    try {
      given.forEach(
          (metric, value) ->
              limits.add(
                  Limit.of(
                      metric, value, "@IoBudget's " + metric.label() + " of '" + value + "'")));
    } catch (Failure e) {
      throw new ExtensionConfigurationException(String.valueOf(e.getMessage()));
    }
    return limits;
  }

  private static String text(long count) {
    return count == UNLIMITED ? "" : Long.toString(count);
  }
}
