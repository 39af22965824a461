package dev.iotrail.agent.internal.descriptor;

/** Keeps paths that must follow the rename of a file or a folder. */
public interface RenameListener {
  void rename(String from, String to);
}
