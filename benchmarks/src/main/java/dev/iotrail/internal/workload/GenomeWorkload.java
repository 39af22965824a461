package dev.iotrail.internal.workload;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SAMRecordIterator;
import htsjdk.samtools.SAMSequenceRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;

/** HTSJDK as a genome browser: users jump to a gene in an indexed BAM file, and pan about. */
final class GenomeWorkload implements Workload {
  private static final String CHROMOSOME = "chr1";
  private static final int BASES_A_SCALE = 1_000_000;
  private static final int BASES_A_GENE = 20_000;
  private static final int READ_LENGTH = 100;
  private static final int SCREEN = 8_000;

  @Override
  public void prepare(Path folder, int scale) {
    Random random = new Random(21);
    SAMFileHeader header = new SAMFileHeader();
    header.setSortOrder(SAMFileHeader.SortOrder.coordinate);
    header.addSequence(new SAMSequenceRecord(CHROMOSOME, BASES_A_SCALE * scale + READ_LENGTH));
    SAMFileWriterFactory writers = new SAMFileWriterFactory().setCreateIndex(true);
    try (SAMFileWriter out = writers.makeBAMWriter(header, true, file(folder))) {
      for (int start = 1; start < BASES_A_SCALE * scale; start += random.nextInt(80)) {
        out.addAlignment(alignment(header, start, random));
      }
    }
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    Words words = new Words(22);
    Random random = new Random(23);
    int bases = BASES_A_SCALE * scale;
    int genes = bases / BASES_A_GENE;
    long checksum = 0;
    try (SamReader reader = SamReaderFactory.makeDefault().open(file(folder))) {
      for (int visit = 1; visit <= 100 * scale; visit++) {
        int left = words.rank(genes) * 7_919 % genes * BASES_A_GENE;
        for (int pans = words.rank(12); pans >= 0; pans--) {
          checksum = checksum * 31 + coverage(reader, left, left + SCREEN);
          left = Math.max(0, left + (random.nextInt(4) == 0 ? -SCREEN : SCREEN));
        }
        if (visit % 300 == 0) {
          checksum = checksum * 31 + coverage(reader, 0, bases);
        }
      }
    }
    return checksum;
  }

  private static SAMRecord alignment(SAMFileHeader header, int start, Random random) {
    byte[] bases = new byte[READ_LENGTH];
    byte[] qualities = new byte[READ_LENGTH];
    for (int i = 0; i < READ_LENGTH; i++) {
      bases[i] = (byte) "ACGT".charAt(random.nextInt(4));
      qualities[i] = (byte) (20 + random.nextInt(20));
    }
    SAMRecord alignment = new SAMRecord(header);
    alignment.setReadName("read" + random.nextInt(Integer.MAX_VALUE));
    alignment.setReferenceName(CHROMOSOME);
    alignment.setAlignmentStart(start);
    alignment.setCigarString(READ_LENGTH + "M");
    alignment.setReadBases(bases);
    alignment.setBaseQualities(qualities);
    return alignment;
  }

  private static long coverage(SamReader reader, int from, int to) {
    try (SAMRecordIterator found = reader.queryOverlapping(CHROMOSOME, from + 1, to)) {
      return found.stream().mapToLong(SAMRecord::getAlignmentStart).sum();
    }
  }

  private static Path file(Path folder) {
    return folder.resolve("sample.bam");
  }
}
