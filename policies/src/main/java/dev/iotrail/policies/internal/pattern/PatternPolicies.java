package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.PolicyProvider;
import java.util.List;

/** The policies that detect access patterns. */
public final class PatternPolicies {
  private PatternPolicies() {}

  public static List<PolicyProvider> all() {
    return List.of();
  }
}
