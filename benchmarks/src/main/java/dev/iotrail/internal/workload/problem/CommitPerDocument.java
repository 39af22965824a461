package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Lucene, with a commit for each document, or one at the end. */
final class CommitPerDocument implements Problem {
  private static final int DOCUMENTS = 40;

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler()))) {
      for (int id = 0; id < DOCUMENTS * scale; id++) {
        writer.addDocument(List.of(new StringField("id", "d" + id, Field.Store.YES)));
        writer.commit();
      }
      return writer.getDocStats().numDocs;
    }
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler()))) {
      for (int id = 0; id < DOCUMENTS * scale; id++) {
        writer.addDocument(List.of(new StringField("id", "d" + id, Field.Store.YES)));
      }
      return writer.getDocStats().numDocs;
    }
  }
}
