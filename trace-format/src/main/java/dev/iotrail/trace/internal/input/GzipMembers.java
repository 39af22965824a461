package dev.iotrail.trace.internal.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Unpacks every member of a gzip file (RFC 1952). The JDK's {@code GZIPInputStream} takes a later
 * member whose header is cut or damaged for the end of the file.
 */
final class GzipMembers extends BulkStream {
  private static final int HEADER_CHECKSUM = 0x02;
  private static final int EXTRA_FIELD = 0x04;
  private static final int NAME = 0x08;
  private static final int COMMENT = 0x10;
  private static final int RESERVED = 0xe0;
  private static final int TIME_AND_SYSTEM_BYTES = 6;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 dataChecksum = new CRC32();
  private final CRC32 headerChecksum = new CRC32();
  private final byte[] buffer = new byte[64 * 1024];
  private int position;
  private int end;
  private long members;
  private boolean inMember;

  GzipMembers(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      if (!inMember && !startMember()) {
        return -1;
      }
      count = inflate(bytes, offset, length);
      dataChecksum.update(bytes, offset, count);
      if (inflater.finished()) {
        endMember();
      }
    }
    return count;
  }

  private int inflate(byte[] bytes, int offset, int length) throws IOException {
    // The trailer follows the data, so even the last of the data has a byte after it.
    requireMore();
    inflater.setInput(buffer, position, end - position);
    try {
      int count = inflater.inflate(bytes, offset, length);
      position = end - inflater.getRemaining();
      return count;
    } catch (DataFormatException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** Returns false at the end of the file. Zeros may pad it, as tapes and {@code dd} leave them. */
  private boolean startMember() throws IOException {
    boolean padded = false;
    while (hasMore() && buffer[position] == 0) {
      padded = true;
      position++;
    }
    if (!hasMore()) {
      return false;
    }
    headerChecksum.reset();
    if (padded || number(1) != 0x1f || number(1) != 0x8b) {
      throw new ZipException(
          "what follows member "
              + members
              + " is damaged or is not gzip; to read only what comes before, pipe it in through zcat");
    }
    members++;
    skipHeader();
    inflater.reset();
    dataChecksum.reset();
    inMember = true;
    return true;
  }

  private void skipHeader() throws IOException {
    long method = number(1);
    long flags = number(1);
    if (method != 8 || (flags & RESERVED) != 0) {
      throw damaged("its header is wrong");
    }
    number(TIME_AND_SYSTEM_BYTES);
    for (long extra = (flags & EXTRA_FIELD) == 0 ? 0 : number(2); extra > 0; extra--) {
      number(1);
    }
    for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
      texts -= number(1) == 0 ? 1 : 0;
    }
    long expected = headerChecksum.getValue() & 0xffff;
    if ((flags & HEADER_CHECKSUM) != 0 && number(2) != expected) {
      throw damaged("its header's checksum is wrong");
    }
  }

  private void endMember() throws IOException {
    if (number(4) != dataChecksum.getValue()
        || number(4) != (inflater.getBytesWritten() & 0xffff_ffffL)) {
      throw damaged("its checksum or length is wrong");
    }
    inMember = false;
  }

  /** Reads a little-endian number of this many bytes. */
  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      requireMore();
      headerChecksum.update(buffer[position]);
      value |= (buffer[position++] & 0xffL) << (Byte.SIZE * i);
    }
    return value;
  }

  private void requireMore() throws IOException {
    if (!hasMore()) {
      throw new EOFException();
    }
  }

  private boolean hasMore() throws IOException {
    while (position == end) {
      position = 0;
      end = in.read(buffer, 0, buffer.length);
    }
    return position < end;
  }

  private ZipException damaged(String cause) {
    return new ZipException("member " + members + " is damaged: " + cause);
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
