package dev.iotrail.agent.internal.hook;

/**
 * Which file this is, whatever its paths.
 *
 * @param createdNanos its creation time since the epoch; 0 where the JDK does not know it
 * @param generation tells apart files that had the same inode in turn
 */
public record FileIdentity(long device, long inode, long createdNanos, long generation) {}
