package dev.iotrail.trace;

import java.util.List;

/**
 * The call stack behind an event.
 *
 * @param id the context's number in the trace, counted from 0; one for each signature
 * @param signature a hash of the frames that is equal across runs
 * @param frames innermost first; empty where the trace has none
 */
public record Context(int id, long signature, List<Frame> frames) {}
