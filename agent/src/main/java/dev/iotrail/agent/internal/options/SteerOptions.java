package dev.iotrail.agent.internal.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code mode=steer}.
 *
 * @param policy its size is the budget, or 0 without one
 * @param closedFiles the pipe to a process that drops the pages of closed files
 */
public record SteerOptions(
    CacheOptions policy, SourceOptions sources, @Nullable Path closedFiles) {}
