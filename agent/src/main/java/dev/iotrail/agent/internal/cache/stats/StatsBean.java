package dev.iotrail.agent.internal.cache.stats;

import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import org.jspecify.annotations.Nullable;

/** The stats as read-only JMX attributes. Only {@code jmx=true} loads this class. */
public final class StatsBean implements DynamicMBean {
  private static final String NAME = "dev.iotrail:type=Cache";

  private final StatsJson json;
  private final Supplier<@Nullable CacheCounts> counts;

  private StatsBean(StatsJson json, Supplier<@Nullable CacheCounts> counts) {
    this.json = json;
    this.counts = counts;
  }

  /** Returns what takes the bean away again. */
  public static Runnable register(StatsJson json, Supplier<@Nullable CacheCounts> counts) {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .registerMBean(new StatsBean(json, counts), new ObjectName(NAME));
      return StatsBean::unregister;
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void unregister() {
    try {
      ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(NAME));
    } catch (JMException e) {
      // The host has removed it already.
    }
  }

  @Override
  public Object getAttribute(String name) throws AttributeNotFoundException {
    Object value = attributes().get(name);
    if (value == null) {
      throw new AttributeNotFoundException(name);
    }
    return value;
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    Map<String, Object> all = attributes();
    AttributeList list = new AttributeList();
    for (String name : names) {
      if (all.containsKey(name)) {
        list.add(new Attribute(name, all.get(name)));
      }
    }
    return list;
  }

  @Override
  public MBeanInfo getMBeanInfo() {
    MBeanAttributeInfo[] infos =
        attributes().entrySet().stream()
            .map(entry -> describe(entry.getKey(), entry.getValue()))
            .toArray(MBeanAttributeInfo[]::new);
    return new MBeanInfo(getClass().getName(), "iotrail's live cache", infos, null, null, null);
  }

  @Override
  public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
    throw new AttributeNotFoundException(attribute.getName() + " is read-only");
  }

  @Override
  public AttributeList setAttributes(AttributeList attributes) {
    return new AttributeList();
  }

  @Override
  public Object invoke(String action, Object[] arguments, String[] signature)
      throws ReflectionException {
    throw new ReflectionException(new NoSuchMethodException(action));
  }

  private static MBeanAttributeInfo describe(String name, Object value) {
    return new MBeanAttributeInfo(name, value.getClass().getName(), name, true, false, false);
  }

  private Map<String, Object> attributes() {
    CacheCounts now = counts.get();
    if (now == null) {
      return Map.of();
    }
    Map<String, Object> attributes = new LinkedHashMap<>(now.totals());
    attributes.put("hit_ratio", now.hitRatio());
    attributes.put("json", json.of(now));
    return attributes;
  }
}
