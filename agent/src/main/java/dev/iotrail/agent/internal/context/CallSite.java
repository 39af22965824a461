package dev.iotrail.agent.internal.context;

import dev.iotrail.trace.Frame;
import java.util.List;

/**
 * One distinct call stack.
 *
 * @param id counted from 0 and bounded by the table's size; one for each signature
 * @param frames innermost first
 */
public record CallSite(int id, long signature, List<Frame> frames) {}
