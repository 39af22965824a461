package dev.iotrail.policies.internal;

import dev.iotrail.policies.Parameter;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.PolicySetup;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The catalogue's entry for a policy that ships with iotrail. Filled in once, where declared. */
public final class BuiltIn implements PolicyProvider {
  /** What a policy needs from whoever drives it. */
  public enum Trait {
    USES_CONTEXTS,
    /** Is given {@link FutureReference}s, so it cannot run live. */
    OFFLINE,
    /** Cannot be misled by immediate repeats, so they are not hidden from it. */
    SEES_REPEATS
  }

  private final String name;
  private final String idea;
  private final String source;
  private final Function<BuiltInSetup, Policy> factory;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Map<String, String> noticeWithoutFile = new HashMap<>();
  private final Map<String, Integer> heapOfParameter = new HashMap<>();
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  private int heapPerBlock = PolicyProvider.super.heapPerBlock();

  public BuiltIn(String name, String idea, String source, Function<BuiltInSetup, Policy> factory) {
    this.name = name;
    this.idea = idea;
    this.source = source;
    this.factory = factory;
  }

  public BuiltIn parameter(String name, String defaultValue, String meaning) {
    parameters.add(new Parameter(name, defaultValue, meaning));
    return this;
  }

  /**
   * Declares a parameter that names a file. The policy gets the file's text as its value. If the
   * user names no file, the value is empty and the user gets the notice.
   */
  public BuiltIn fileParameter(String name, String meaning, String notice) {
    noticeWithoutFile.put(name, notice);
    return parameter(name, "", meaning);
  }

  public BuiltIn with(Trait trait) {
    traits.add(trait);
    return this;
  }

  /** States {@link #heapPerBlock()}. */
  public BuiltIn heap(int bytesPerBlock) {
    heapPerBlock = bytesPerBlock;
    return this;
  }

  /** States what a parameter adds to {@link #heapPerBlock()} unless it has its default value. */
  public BuiltIn heapOf(String parameter, int bytesPerBlock) {
    heapOfParameter.put(parameter, bytesPerBlock);
    return this;
  }

  @Override
  public int heapPerBlock() {
    return heapPerBlock;
  }

  public int heapPerBlock(Map<String, String> values) {
    int bytes = heapPerBlock;
    for (Parameter parameter : parameters) {
      if (!parameter.defaultValue().equals(values.get(parameter.name()))) {
        bytes += heapOfParameter.getOrDefault(parameter.name(), 0);
      }
    }
    return bytes;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Null unless the parameter names a file. */
  public @Nullable String noticeWithoutFile(String parameter) {
    return noticeWithoutFile.get(parameter);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String idea() {
    return idea;
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public List<Parameter> parameters() {
    return List.copyOf(parameters);
  }

  @Override
  public boolean usesContexts() {
    return has(Trait.USES_CONTEXTS);
  }

  @Override
  public Policy create(PolicySetup setup) {
    return factory.apply((BuiltInSetup) setup);
  }
}
