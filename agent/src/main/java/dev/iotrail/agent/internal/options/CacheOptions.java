package dev.iotrail.agent.internal.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of the live cache and its shadow. The cache itself checks the names in them.
 *
 * @param policy a name with its parameters, such as {@code race:threshold=3}
 * @param soleWriter whether nothing else writes a file that this JVM is writing
 * @param plugins jars with further policies
 */
public record CacheOptions(
    boolean shadow,
    long bytes,
    String policy,
    String readAhead,
    @Nullable Path stats,
    boolean verify,
    boolean jmx,
    Duration revalidate,
    boolean soleWriter,
    List<Path> plugins) {
  public static final String DEFAULT_POLICY = "race:recent=auto";
}
