package dev.iotrail.agent.internal.weave;

/**
 * The observers of access to buffers and segments.
 *
 * @param load takes an address and a count of bytes
 * @param store likewise
 * @param force takes an address in the mapping
 */
public record AccessorSites(HookSite load, HookSite store, HookSite force) {}
