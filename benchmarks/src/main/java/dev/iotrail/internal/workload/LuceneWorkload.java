package dev.iotrail.internal.workload;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NIOFSDirectory;

/** Lucene: four kinds of search, between rounds of indexing. */
public final class LuceneWorkload implements Workload {
  private static final int ROUNDS = 4;
  private static final int TOP = 5;

  private final boolean mapped;

  /** It runs on Lucene's default directory, which maps its files, or on {@code NIOFSDirectory}. */
  LuceneWorkload(boolean mapped) {
    this.mapped = mapped;
  }

  /** Runs queries of all four kinds, fetches their hits, and returns a checksum. */
  public static long search(DirectoryReader reader, long seed, int queries) throws IOException {
    return search(reader, new Words(seed), queries);
  }

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    try (Directory directory = open(folder)) {
      index(directory, new Words(3), 3_000 * scale);
    }
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    Words words = new Words(4);
    long checksum = 0;
    try (Directory directory = open(folder)) {
      for (int round = 0; round < ROUNDS; round++) {
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          checksum = checksum * 31 + search(reader, words, 75 * scale);
        }
        index(directory, words, 100 * scale);
      }
    }
    return checksum;
  }

  private Directory open(Path folder) throws IOException {
    return mapped ? FSDirectory.open(folder) : new NIOFSDirectory(folder);
  }

  private static void index(Directory directory, Words words, int documents) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setMergeScheduler(new SerialMergeScheduler())
            .setMergePolicy(new LogDocMergePolicy())
            .setMaxBufferedDocs(2_500)
            .setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < documents; i++) {
        Document document = new Document();
        document.add(new TextField("body", words.text(80), Field.Store.YES));
        document.add(new NumericDocValuesField("price", words.rank(1_000_000)));
        writer.addDocument(document);
      }
    }
  }

  private static long search(DirectoryReader reader, Words words, int queries) throws IOException {
    long checksum = 0;
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    for (int i = 0; i < queries; i++) {
      for (ScoreDoc hit : query(searcher, words, i).scoreDocs) {
        checksum = checksum * 31 + searcher.storedFields().document(hit.doc).get("body").hashCode();
      }
    }
    return checksum;
  }

  private static TopDocs query(IndexSearcher searcher, Words words, int turn) throws IOException {
    return switch (turn % 4) {
      case 0 -> searcher.search(term(words), TOP);
      case 1 ->
          searcher.search(
              new BooleanQuery.Builder()
                  .add(term(words), Occur.MUST)
                  .add(term(words), Occur.MUST)
                  .build(),
              TOP);
      case 2 -> searcher.search(new PhraseQuery("body", words.word(), words.word()), TOP);
      default ->
          searcher.search(term(words), TOP, new Sort(new SortField("price", SortField.Type.LONG)));
    };
  }

  private static TermQuery term(Words words) {
    return new TermQuery(new Term("body", words.word()));
  }
}
