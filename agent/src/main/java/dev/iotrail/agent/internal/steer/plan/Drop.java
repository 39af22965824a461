package dev.iotrail.agent.internal.steer.plan;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import java.util.List;

/**
 * The pages of one file that Linux should let go.
 *
 * @param targets through which to hint; none if the file is closed
 * @param clean ranges to drop, in which the policy holds nothing
 * @param written ranges to drop only once they are known to be clean
 */
public record Drop(
    PlannedFile file,
    NamedFile name,
    List<HintTarget> targets,
    Ranges clean,
    Ranges written,
    long takenNanos) {}
