package dev.iotrail.policies;

/** A setting that users write after a policy's name, as in {@code race:threshold=3}. */
public record Parameter(String name, String defaultValue, String meaning) {}
