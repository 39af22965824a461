package dev.iotrail.agent.internal.cache;

import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.CacheOptions;
import dev.iotrail.agent.internal.options.OptionException;
import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The policy and the read-ahead that the options name. */
public record CacheAlgorithms(PolicySpec policy, String readAheadName) {
  public static CacheAlgorithms of(CacheOptions options) {
    String readAhead;
    try {
      readAhead = ReadAheads.parse(options.readAhead());
    } catch (IllegalArgumentException e) {
      throw new OptionException("read-ahead=" + options.readAhead() + ": " + e.getMessage());
    }
    try {
      PolicyCatalog catalog =
          options.plugins().isEmpty()
              ? PolicyCatalog.builtIn()
              : PolicyCatalog.withPlugins(options.plugins());
      PolicySpec policy = catalog.parse(options.policy(), CacheAlgorithms::text);
      if (policy.offline()) {
        throw new IllegalArgumentException("it needs the future, so it runs only in a replay");
      }
      return new CacheAlgorithms(policy, readAhead);
    } catch (IllegalArgumentException e) {
      throw new OptionException("policy=" + options.policy() + ": " + e.getMessage());
    }
  }

  @Nullable ReadAhead readAhead(int capacity) {
    return readAheadName.equals(ReadAheads.NONE)
        ? null
        : ReadAheads.create(readAheadName, capacity);
  }

  /** The default policy without its window takes less heap. Any other policy stays as it is. */
  CacheAlgorithms leaner() {
    return policy.label().equals(CacheOptions.DEFAULT_POLICY)
        ? new CacheAlgorithms(PolicyCatalog.builtIn().parse("race"), readAheadName)
        : this;
  }

  boolean readsAhead() {
    return !readAheadName.equals(ReadAheads.NONE);
  }

  public boolean usesContexts() {
    return policy.usesContexts() || readAheadName.equals("context");
  }

  /** The most heap that the policy, its history and their block numbers take for each block. */
  public int tableBytes() {
    return policy.heapPerBlock();
  }

  /** Says what the user should know of the policy, if anything. */
  public void sayNotice() {
    Optional<String> notice = policy.notice();
    if (notice.isPresent()) {
      AgentLog.say(Messages.POLICY_NOTICE, notice.get());
    }
  }

  private static String text(String path) {
    try {
      return Files.readString(Path.of(path));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + path + " as UTF-8 text", e);
    }
  }
}
