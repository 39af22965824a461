package dev.iotrail.internal.workload;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** PDFBox over a shelf of documents: a few pages of popular ones, and searches of them all. */
final class PdfWorkload implements Workload {
  private static final int DOCUMENTS_A_SCALE = 6;
  private static final int FEWEST_PAGES = 20;
  private static final int PAGES_READ = 8;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Words words = new Words(17);
    for (int number = 0; number < DOCUMENTS_A_SCALE * scale; number++) {
      try (PDDocument document = new PDDocument()) {
        for (int pages = FEWEST_PAGES + words.rank(400); pages > 0; pages--) {
          PDStream contents = new PDStream(document);
          try (var out = contents.createOutputStream()) {
            out.write(("BT (" + words.text(700) + ") Tj ET").getBytes(US_ASCII));
          }
          PDPage page = new PDPage();
          page.setContents(contents);
          document.addPage(page);
        }
        document.save(file(folder, number), CompressParameters.NO_COMPRESSION);
      }
    }
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    Words words = new Words(18);
    int documents = DOCUMENTS_A_SCALE * scale;
    long checksum = 0;
    for (int request = 1; request <= 60 * scale; request++) {
      if (request % 150 == 0) {
        for (int number = 0; number < documents; number++) {
          checksum = checksum * 31 + read(file(folder, number), 0, Integer.MAX_VALUE);
        }
      } else {
        File file = file(folder, words.rank(documents));
        checksum = checksum * 31 + read(file, words.rank(FEWEST_PAGES), PAGES_READ);
      }
    }
    return checksum;
  }

  private static long read(File file, int firstPage, int pages) throws IOException {
    long checksum = 0;
    try (PDDocument document = Loader.loadPDF(file)) {
      for (int i = 0; i < Math.min(pages, document.getNumberOfPages() - firstPage); i++) {
        try (InputStream contents = document.getPage(firstPage + i).getContents()) {
          checksum = checksum * 31 + Arrays.hashCode(contents.readAllBytes());
        }
      }
    }
    return checksum;
  }

  private static File file(Path folder, int number) {
    return folder.resolve(number + ".pdf").toFile();
  }
}
