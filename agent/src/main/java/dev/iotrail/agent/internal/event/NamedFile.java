package dev.iotrail.agent.internal.event;

/** A file under one absolute path. An open descriptor keeps one instance until it is renamed. */
public record NamedFile(FileIdentity identity, String path) {}
