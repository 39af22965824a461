package dev.iotrail.internal.workload;

import java.nio.file.Path;
import java.util.Random;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.tdb2.DatabaseMgr;

/** Apache Jena's TDB2, a graph store, on citations: walks of two steps, and a few new papers. */
final class GraphWorkload implements Workload {
  private static final int PAPERS_A_SCALE = 2_500;
  private static final int CITATIONS = 6;
  private static final Node CITES = NodeFactory.createURI("urn:cites");
  private static final Node AUTHOR = NodeFactory.createURI("urn:author");
  private static final Node SUMMARY = NodeFactory.createURI("urn:summary");

  private static final String READING_LIST =
      "SELECT ?text { <%s> <urn:cites>/<urn:cites> ?paper . ?paper <urn:summary> ?text }";
  private static final String SAME_AUTHOR =
      "SELECT ?text { <%s> <urn:author> ?who . ?paper <urn:author> ?who ; <urn:summary> ?text }";
  private static final String SEARCH =
      "SELECT ?text { ?paper <urn:summary> ?text FILTER(CONTAINS(?text, '%s')) }";

  @Override
  public void prepare(Path folder, int scale) {
    Words words = new Words(26);
    Random random = new Random(27);
    DatasetGraph store = DatabaseMgr.connectDatasetGraph(folder.toString());
    store.executeWrite(
        () -> {
          for (int number = 0; number < PAPERS_A_SCALE * scale; number++) {
            publish(store.getDefaultGraph(), number, words, random);
          }
        });
  }

  @Override
  public long run(Path folder, int scale) {
    Words words = new Words(28);
    Random random = new Random(29);
    DatasetGraph store = DatabaseMgr.connectDatasetGraph(folder.toString());
    int papers = PAPERS_A_SCALE * scale;
    long checksum = 0;
    for (int step = 1; step <= 300 * scale; step++) {
      if (step % 1_000 == 0) {
        checksum = checksum * 31 + ask(store, SEARCH.formatted(words.word()));
      } else if (step % 50 == 0) {
        int number = papers++;
        store.executeWrite(() -> publish(store.getDefaultGraph(), number, words, random));
      } else {
        String query = step % 4 == 0 ? SAME_AUTHOR : READING_LIST;
        String paper = paper(papers - 1 - words.rank(papers)).getURI();
        checksum = checksum * 31 + ask(store, query.formatted(paper));
      }
    }
    return checksum;
  }

  private static void publish(Graph graph, int number, Words words, Random random) {
    Node paper = paper(number);
    graph.add(paper, SUMMARY, NodeFactory.createLiteralString(words.text(40)));
    graph.add(paper, AUTHOR, NodeFactory.createURI("urn:person:" + random.nextInt(1 + number / 4)));
    for (int i = 0; i < CITATIONS; i++) {
      graph.add(paper, CITES, paper(i == 0 ? words.rank(number + 1) : random.nextInt(number + 1)));
    }
  }

  private static long ask(DatasetGraph store, String query) {
    return store.calculateRead(
        () -> {
          try (QueryExec answer = QueryExec.dataset(store).query(query).build()) {
            return answer.select().stream()
                .mapToLong(row -> row.get("text").getLiteralLexicalForm().hashCode())
                .sum();
          }
        });
  }

  private static Node paper(int number) {
    return NodeFactory.createURI("urn:paper:" + number);
  }
}
