package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A bounded table of files. When it is full, one that was not used lately makes room. */
final class FileTable {
  private Map<FileIdentity, FileEntry> byIdentity = new HashMap<>();
  private final List<FileEntry> bySlot = new ArrayList<>();
  private final int limit;
  private final Consumer<FileEntry> displaced;
  private int hand;

  FileTable(int limit, Consumer<FileEntry> displaced) {
    this.limit = limit;
    this.displaced = displaced;
  }

  FileEntry of(NamedFile file) {
    FileEntry entry = byIdentity.get(file.identity());
    if (entry == null) {
      entry = new FileEntry(file);
      admit(entry);
    }
    entry.file = file;
    return entry;
  }

  /** Notes a use. A displaced file that is still open comes back, without its blocks. */
  void use(FileEntry entry) {
    if (entry.slot == FileEntry.NONE) {
      admit(entry);
    }
    entry.usedLately = true;
  }

  /** Keeps the files but not their blocks, whatever state an error left the table in. */
  void forgetBlocks() {
    byIdentity = new HashMap<>();
    for (int slot = 0; slot < bySlot.size(); slot++) {
      FileEntry entry = bySlot.get(slot);
      entry.slot = slot;
      entry.endPosition = 0;
      byIdentity.putIfAbsent(entry.file.identity(), entry);
    }
  }

  FileEntry at(int slot) {
    return bySlot.get(slot);
  }

  String pathOf(int number) {
    for (FileEntry entry : bySlot) {
      if (entry.number == number) {
        return entry.file.path();
      }
    }
    return "";
  }

  private void admit(FileEntry entry) {
    if (bySlot.size() < limit) {
      int slot = bySlot.size();
      bySlot.add(entry);
      entry.slot = slot;
    } else {
      int slot = vacate();
      bySlot.set(slot, entry);
      entry.slot = slot;
    }
    byIdentity.putIfAbsent(entry.file.identity(), entry);
  }

  private int vacate() {
    while (bySlot.get(hand).usedLately) {
      bySlot.get(hand).usedLately = false;
      hand = (hand + 1) % limit;
    }
    int slot = hand;
    hand = (hand + 1) % limit;
    FileEntry victim = bySlot.get(slot);
    displaced.accept(victim);
    byIdentity.remove(victim.file.identity(), victim);
    victim.slot = FileEntry.NONE;
    return slot;
  }
}
