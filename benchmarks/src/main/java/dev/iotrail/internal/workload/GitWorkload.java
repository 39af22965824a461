package dev.iotrail.internal.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.WindowCacheConfig;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;

/** JGit as a code browser over a pack file: walks of the log, diffs and whole checkouts. */
final class GitWorkload implements Workload {
  private static final int FILES = 400;
  private static final int CHANGES_A_COMMIT = 6;
  private static final PersonIdent AUTHOR =
      new PersonIdent("workload", "", Instant.EPOCH, ZoneOffset.UTC);

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Words words = new Words(9);
    try (FileRepository repository = open(folder)) {
      repository.create(true);
      ObjectId head = ObjectId.zeroId();
      try (ObjectInserter pack = repository.getObjectDatabase().newPackInserter()) {
        ObjectId[] files = new ObjectId[FILES];
        for (int file = 0; file < FILES; file++) {
          files[file] = blob(pack, words);
        }
        for (int commit = 0; commit < 80 * scale; commit++) {
          for (int change = 0; change < CHANGES_A_COMMIT; change++) {
            files[words.rank(FILES)] = blob(pack, words);
          }
          head = commit(pack, files, head);
        }
        pack.flush();
      }
      var update = repository.updateRef(Constants.HEAD);
      update.setNewObjectId(head);
      update.forceUpdate();
    }
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    WindowCacheConfig config = new WindowCacheConfig();
    config.setPackedGitLimit(256 << 10);
    config.install();
    Words words = new Words(10);
    long checksum = 0;
    try (Repository repository = open(folder)) {
      List<RevCommit> log = log(repository);
      for (int request = 1; request <= 200 * scale; request++) {
        int age = words.rank(log.size() - 1);
        if (request % 100 == 0) {
          log = log(repository);
        } else if (request % 40 == 0) {
          checksum = checksum * 31 + readFiles(repository, log.subList(age, age + 1));
        } else {
          checksum = checksum * 31 + readFiles(repository, log.subList(age, age + 2));
        }
      }
    }
    return checksum;
  }

  private static FileRepository open(Path folder) throws IOException {
    // JGit reads settings from the home folder, and writes some there.
    System.setProperty("user.home", folder.toString());
    return new FileRepository(folder.toFile());
  }

  private static List<RevCommit> log(Repository repository) throws IOException {
    try (RevWalk walk = new RevWalk(repository)) {
      walk.markStart(walk.parseCommit(repository.resolve(Constants.HEAD)));
      List<RevCommit> commits = new ArrayList<>();
      walk.forEach(commits::add);
      return commits;
    }
  }

  /** Reads every file of one commit, or the files that differ between two. */
  private static long readFiles(Repository repository, List<RevCommit> commits) throws IOException {
    long checksum = 0;
    try (TreeWalk walk = new TreeWalk(repository)) {
      for (RevCommit commit : commits) {
        walk.addTree(commit.getTree());
      }
      walk.setFilter(TreeFilter.ANY_DIFF);
      while (walk.next()) {
        for (int side = 0; side < commits.size(); side++) {
          byte[] contents = repository.open(walk.getObjectId(side)).getBytes();
          checksum = checksum * 31 + Arrays.hashCode(contents);
        }
      }
    }
    return checksum;
  }

  private static ObjectId blob(ObjectInserter pack, Words words) throws IOException {
    return pack.insert(Constants.OBJ_BLOB, words.text(600).getBytes(UTF_8));
  }

  private static ObjectId commit(ObjectInserter pack, ObjectId[] files, ObjectId parent)
      throws IOException {
    TreeFormatter tree = new TreeFormatter();
    for (int file = 0; file < files.length; file++) {
      tree.append("file" + (1_000 + file), FileMode.REGULAR_FILE, files[file]);
    }
    CommitBuilder commit = new CommitBuilder();
    commit.setTreeId(pack.insert(tree));
    if (!parent.equals(ObjectId.zeroId())) {
      commit.setParentId(parent);
    }
    commit.setAuthor(AUTHOR);
    commit.setCommitter(AUTHOR);
    return pack.insert(commit);
  }
}
