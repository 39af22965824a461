package dev.iotrail.policies.internal.catalog;

import dev.iotrail.policies.Parameter;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.classic.ClassicPolicies;
import dev.iotrail.policies.internal.pattern.PatternPolicies;
import dev.iotrail.policies.internal.trail.Trail;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * The policies that can be named. Every refusal is an {@link IllegalArgumentException} whose
 * message is for the user.
 */
public final class PolicyCatalog {
  /** In their order. Policies added since follow them, and give way to a plug-in of their name. */
  private static final List<String> FIRST_RELEASE =
      List.of(
          ("opt lru mru fifo lfu clock 2q mq arc car lirs clock-pro dear lru-seq acfc ubm pcc amp"
                  + " race cap s3-fifo sieve w-tinylfu trail")
              .split(" "));

  private final Map<String, PolicyProvider> providers = new LinkedHashMap<>();

  private PolicyCatalog() {
    List<PolicyProvider> all = new ArrayList<>(ClassicPolicies.all());
    all.addAll(PatternPolicies.all());
    all.add(Trail.ENTRY);
    all.sort(Comparator.comparingInt(PolicyCatalog::rank));
    all.forEach(provider -> providers.put(provider.name(), provider));
  }

  public static PolicyCatalog builtIn() {
    return new PolicyCatalog();
  }

  /** The built-in policies, then those on the class path, then those in the given jars. */
  public static PolicyCatalog withPlugins(List<Path> jars) {
    PolicyCatalog catalog = new PolicyCatalog();
    ClassLoader own = PolicyCatalog.class.getClassLoader();
    catalog.load(own, "the class path");
    for (Path jar : jars) {
      if (catalog.load(new URLClassLoader(new URL[] {urlOf(jar)}, own), jar.toString()) == 0) {
        throw new IllegalArgumentException(
            jar + " names no policy in META-INF/services/" + PolicyProvider.class.getName());
      }
    }
    return catalog;
  }

  public List<PolicyProvider> providers() {
    return List.copyOf(providers.values());
  }

  /** Every policy, with its default parameters. */
  public List<PolicySpec> all() {
    return providers.keySet().stream().map(this::parse).toList();
  }

  public PolicySpec parse(String spec) {
    return parse(spec, TextFiles.NONE);
  }

  /** Reads a name and its parameters, such as {@code race:threshold=3:alpha=0.4}. */
  public PolicySpec parse(String spec, TextFiles files) {
    String label = spec.strip();
    String[] nameAndRest = label.split(":", 2);
    PolicyProvider provider = providers.get(nameAndRest[0].toLowerCase(Locale.ROOT));
    if (provider == null) {
      String known = String.join(", ", providers.keySet());
      throw new IllegalArgumentException(
          "unknown policy '" + nameAndRest[0] + "'; the policies are " + known);
    }
    try {
      Map<String, String> given =
          nameAndRest.length == 1 ? Map.of() : settings(provider, nameAndRest[1]);
      String canonical = provider.name() + label.substring(nameAndRest[0].length());
      PolicySpec parsed = new PolicySpec(canonical, provider, given, files);
      // A policy checks its values as it is made, so a trial finds a bad one before any work.
      parsed.create(1, PolicySpec.NO_LISTENER);
      return parsed;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("policy " + provider.name() + ": " + e.getMessage(), e);
    } catch (RuntimeException | LinkageError e) {
      throw new IllegalArgumentException("policy " + provider.name() + " cannot start: " + e, e);
    }
  }

  private static Map<String, String> settings(PolicyProvider provider, String text) {
    List<String> known = provider.parameters().stream().map(Parameter::name).toList();
    Map<String, String> given = new HashMap<>();
    // Only a colon before NAME= separates, so a path may hold one.
    for (String setting : text.split(":(?=[\\w-]+=)", -1)) {
      String[] pair = setting.split("=", 2);
      if (!known.contains(pair[0])) {
        String choice = known.isEmpty() ? "none" : String.join(", ", known);
        throw new IllegalArgumentException("unknown parameter '" + pair[0] + "'; it has " + choice);
      }
      if (pair.length == 1 || pair[1].isEmpty()) {
        throw new IllegalArgumentException("write a value after " + pair[0] + "=");
      }
      if (given.put(pair[0], pair[1]) != null) {
        throw new IllegalArgumentException(pair[0] + " is given twice");
      }
    }
    return given;
  }

  private int load(ClassLoader loader, String place) {
    int added = 0;
    try {
      for (PolicyProvider provider : ServiceLoader.load(PolicyProvider.class, loader)) {
        added += add(provider, place) ? 1 : 0;
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new IllegalArgumentException(
          "cannot load a policy from " + place + ": " + e.getMessage(), e);
    }
    return added;
  }

  /** Returns whether the policy is new. */
  private boolean add(PolicyProvider provider, String place) {
    String name = String.valueOf(provider.name());
    if (!name.matches("[a-z0-9][a-z0-9._-]*") || name.equals("all")) {
      throw new IllegalArgumentException(
          place + ": '" + name + "' cannot name a policy; use a-z, 0-9, '.', '_' and '-'");
    }
    if (providers.get(name) instanceof BuiltIn && !FIRST_RELEASE.contains(name)) {
      providers.remove(name);
    }
    PolicyProvider earlier = providers.putIfAbsent(name, provider);
    // A jar's loader also finds again what is on the class path.
    if (earlier != null && earlier.getClass() != provider.getClass()) {
      throw new IllegalArgumentException(place + ": there is already a policy named " + name);
    }
    return earlier == null;
  }

  private static int rank(PolicyProvider provider) {
    int rank = FIRST_RELEASE.indexOf(provider.name());
    return rank < 0 ? FIRST_RELEASE.size() : rank;
  }

  private static URL urlOf(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException("cannot load a policy from " + jar, e);
    }
  }
}
