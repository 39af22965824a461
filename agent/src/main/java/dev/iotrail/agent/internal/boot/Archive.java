package dev.iotrail.agent.internal.boot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads a zip archive that may lie inside another, which {@code ZipFile} cannot do. */
final class Archive {
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_SIZE = 22;
  private static final int LONGEST_COMMENT = 1024;
  private static final int DIRECTORY_HEADER_SIZE = 46;
  private static final int LOCAL_HEADER_SIZE = 30;
  private static final int STORED = 0;

  private record Entry(int method, int storedSize, int size, int headerOffset) {}

  private final Bytes source;
  private final long start;
  private final long length;
  private @Nullable Map<String, Entry> entries;

  Archive(Bytes source, long start, long length) {
    this.source = source;
    this.start = start;
    this.length = length;
  }

  Set<String> names() throws IOException {
    return entries().keySet();
  }

  byte @Nullable [] read(String name) throws IOException {
    Entry entry = entries().get(name);
    if (entry == null) {
      return null;
    }
    byte[] stored = source.read(dataOffset(entry), entry.storedSize);
    return entry.method == STORED ? stored : inflate(stored, entry.size);
  }

  /** Opens a nested archive. One that was compressed again can only be read from memory. */
  Archive nested(String name, boolean inMemory) throws IOException {
    Entry entry = Objects.requireNonNull(entries().get(name));
    if (inMemory || entry.method != STORED) {
      return new Archive(new Bytes.InMemory(Objects.requireNonNull(read(name))), 0, entry.size);
    }
    return new Archive(source, dataOffset(entry), entry.size);
  }

  private long dataOffset(Entry entry) throws IOException {
    long offset = start + entry.headerOffset;
    byte[] header = source.read(offset, LOCAL_HEADER_SIZE);
    return offset + LOCAL_HEADER_SIZE + twoBytes(header, 26) + twoBytes(header, 28);
  }

  private synchronized Map<String, Entry> entries() throws IOException {
    if (entries == null) {
      entries = parse(directory());
    }
    return entries;
  }

  private byte[] directory() throws IOException {
    int size = (int) Math.min(length, END_SIZE + LONGEST_COMMENT);
    byte[] tail = source.read(start + length - size, size);
    for (int at = size - END_SIZE; at >= 0; at--) {
      if (fourBytes(tail, at) == END_SIGNATURE) {
        return source.read(start + fourBytes(tail, at + 16), fourBytes(tail, at + 12));
      }
    }
    throw new ZipException("a nested jar is damaged");
  }

  private static Map<String, Entry> parse(byte[] directory) {
    Map<String, Entry> entries = new HashMap<>();
    int at = 0;
    while (at < directory.length) {
      int nameLength = twoBytes(directory, at + 28);
      entries.put(
          new String(directory, at + DIRECTORY_HEADER_SIZE, nameLength, UTF_8),
          new Entry(
              twoBytes(directory, at + 10),
              fourBytes(directory, at + 20),
              fourBytes(directory, at + 24),
              fourBytes(directory, at + 42)));
      int extras = twoBytes(directory, at + 30) + twoBytes(directory, at + 32);
      at += DIRECTORY_HEADER_SIZE + nameLength + extras;
    }
    return entries;
  }

  private static byte[] inflate(byte[] stored, int size) throws ZipException {
    Inflater inflater = new Inflater(true);
    try {
      byte[] bytes = new byte[size];
      inflater.setInput(stored);
      if (inflater.inflate(bytes) != size) {
        throw new ZipException("an entry is cut short");
      }
      return bytes;
    } catch (DataFormatException e) {
      throw new ZipException("an entry is damaged: " + e.getMessage());
    } finally {
      inflater.end();
    }
  }

  private static int twoBytes(byte[] bytes, int at) {
    return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
  }

  private static int fourBytes(byte[] bytes, int at) {
    return twoBytes(bytes, at) | twoBytes(bytes, at + 2) << 16;
  }
}
