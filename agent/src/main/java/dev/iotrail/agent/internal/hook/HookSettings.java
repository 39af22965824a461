package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.Contexts;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What to watch, and whom to tell.
 *
 * @param includes files, folders and globs as the user wrote them; relative ones start at the
 *     working directory; empty for the default
 * @param ownPaths the agent's own files and folders, which are never traced; need not exist yet
 * @param attached whether the JVM was already running
 * @param sink null when nothing is recorded
 * @param cache null without a cache or a shadow
 * @param trialCache another one like it, for the self-test
 * @param scratch an existing private folder, which the self-test uses and leaves empty
 * @param onFault told once, on an application thread that may hold JDK locks, after the hooks have
 *     stopped themselves; must not block, nor call {@link Hooks#uninstall} on that thread
 */
public record HookSettings(
    List<String> includes,
    List<String> excludes,
    List<Path> ownPaths,
    boolean attached,
    Contexts contexts,
    @Nullable EventSink sink,
    @Nullable FileCache cache,
    @Nullable FileCache trialCache,
    Path scratch,
    Consumer<Throwable> onFault) {}
