package dev.iotrail.policies.internal.catalog;

import dev.iotrail.policies.Parameter;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.ReferenceNames;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A policy with checked values for its parameters. Any thread may create policies from it. */
public final class PolicySpec {
  /** For a caller that keeps no data and never reuses a block number. */
  public static final PolicyListener NO_LISTENER = BuiltInSetup.NO_LISTENER;

  private final String label;
  private final PolicyProvider provider;
  private final Map<String, String> values;
  private final Map<String, String> filesRead = new HashMap<>();
  private final @Nullable String notice;

  PolicySpec(String label, PolicyProvider provider, Map<String, String> given, TextFiles files) {
    Map<String, String> values = new HashMap<>();
    String notice = null;
    for (Parameter parameter : provider.parameters()) {
      String name = parameter.name();
      String value = given.getOrDefault(name, parameter.defaultValue());
      String withoutFile = provider instanceof BuiltIn entry ? entry.noticeWithoutFile(name) : null;
      if (withoutFile != null && value.isEmpty()) {
        notice = withoutFile;
      } else if (withoutFile != null) {
        value = filesRead.computeIfAbsent(value, files::read);
      }
      values.put(name, value);
    }
    this.label = label;
    this.provider = provider;
    this.values = Map.copyOf(values);
    this.notice = notice;
  }

  /** The name and parameters, as the user wrote them. */
  public String label() {
    return label;
  }

  public PolicyProvider provider() {
    return provider;
  }

  /** Each parameter's value; for one that names a file, that file's text. */
  public Map<String, String> values() {
    return values;
  }

  /** The text of each file that the label names, with which another machine can parse it. */
  public Map<String, String> filesRead() {
    return Map.copyOf(filesRead);
  }

  /** Whether the policy must be given {@link FutureReference}s. */
  public boolean offline() {
    return provider instanceof BuiltIn entry && entry.has(Trait.OFFLINE);
  }

  /** Whether the policy is shown immediate repeats even when they are hidden from the others. */
  public boolean seesRepeats() {
    return provider instanceof BuiltIn entry && entry.has(Trait.SEES_REPEATS);
  }

  public boolean usesContexts() {
    return provider.usesContexts();
  }

  public int heapPerBlock() {
    return provider instanceof BuiltIn entry ? entry.heapPerBlock(values) : provider.heapPerBlock();
  }

  /** Something that the user should be told before trusting the results. */
  public Optional<String> notice() {
    return Optional.ofNullable(notice);
  }

  public Policy create(int capacity, PolicyListener listener) {
    return create(capacity, listener, ReferenceNames.NONE);
  }

  public Policy create(int capacity, PolicyListener listener, ReferenceNames names) {
    if (capacity < 1) {
      throw new IllegalArgumentException("a cache must hold at least one block");
    }
    return provider.create(new BuiltInSetup(capacity, listener, values, names));
  }

  @Override
  public String toString() {
    return label;
  }
}
