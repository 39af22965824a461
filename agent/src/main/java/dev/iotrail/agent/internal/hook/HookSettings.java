package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.options.SourceOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to watch, and whom to tell.
 *
 * @param includes files, folders and globs as the user wrote them; relative ones start at the
 *     working directory; empty for the default
 * @param ownPaths the agent's own files and folders, which are never traced; need not exist yet
 * @param attached whether the JVM was already running
 * @param sources null unless a trace is recorded, or the page cache is steered
 * @param trialConsumer a spare like the real one, whose code the self-test links by using it
 * @param testFolder an existing private folder, which the self-test uses and leaves empty
 */
public record HookSettings(
    List<String> includes,
    List<String> excludes,
    List<Path> ownPaths,
    boolean attached,
    @Nullable SourceOptions sources,
    EventDispatcher events,
    @Nullable EventConsumer trialConsumer,
    Path testFolder) {}
