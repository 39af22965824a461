package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Pairs the files of two traces. It tries whole paths and then ever shorter endings, so that a
 * moved folder does not matter, and gives up more of the names only for what is still left.
 */
final class FileMatcher {
  /** Longer endings than this tell no more files apart. */
  private static final int LONGEST_ENDING = 12;

  private static final int WHOLE = Integer.MAX_VALUE;

  /** How much of a path's names must be equal. */
  private enum Likeness {
    SAME,
    SAME_NAME_IN_LIKE_FOLDERS,
    BUT_FOR_NUMBERS,
    BUT_FOR_RANDOM_WORDS
  }

  private final Map<String, String> withoutNumbers = new HashMap<>();
  private final Map<String, String> withoutWords = new HashMap<>();
  private final List<FileChange> changes = new ArrayList<>();
  private List<FileProfile> before;
  private List<FileProfile> after;

  private FileMatcher(List<FileProfile> before, List<FileProfile> after) {
    this.before = before;
    this.after = after;
  }

  static List<FileChange> match(Profile before, Profile after) {
    FileMatcher matcher = new FileMatcher(before.files(), after.files());
    matcher.pair(WHOLE, Likeness.SAME);
    for (int names = LONGEST_ENDING; names > 0; names--) {
      matcher.pair(names, Likeness.SAME);
      matcher.pair(names, Likeness.SAME_NAME_IN_LIKE_FOLDERS);
    }
    for (Likeness likeness : List.of(Likeness.BUT_FOR_NUMBERS, Likeness.BUT_FOR_RANDOM_WORDS)) {
      for (int names = LONGEST_ENDING; names > 0; names--) {
        matcher.pair(names, likeness);
      }
    }
    matcher.pairMovedFolders();
    matcher.addUnpaired();
    return matcher.changes;
  }

  private void pair(int names, Likeness likeness) {
    UnaryOperator<String> key = path -> ending(path, names, likeness);
    pair(key, key);
  }

  private void pair(UnaryOperator<String> oldKey, UnaryOperator<String> newKey) {
    if (before.isEmpty() || after.isEmpty()) {
      return;
    }
    Map<String, List<FileProfile>> olds = group(before, oldKey);
    List<FileProfile> unpaired = new ArrayList<>();
    group(after, newKey)
        .forEach(
            (ending, files) -> {
              List<FileProfile> partners = olds.remove(ending);
              if (partners == null) {
                unpaired.addAll(files);
              } else {
                changes.add(FileChange.of(partners, files));
              }
            });
    before = olds.values().stream().flatMap(List::stream).toList();
    after = unpaired;
  }

  /** A renamed folder has no name in common with its old self, but the files in it have. */
  private void pairMovedFolders() {
    Map<String, String> moves = new HashMap<>();
    for (FileChange change : changes) {
      String from = parent(change.before().get(0));
      String to = parent(change.after().get(0));
      while (!from.isEmpty() && !to.isEmpty() && !from.equals(to) && !moves.containsKey(from)) {
        moves.put(from, to);
        from = parent(from);
        to = parent(to);
      }
    }
    pair(path -> moves.getOrDefault(path, path), path -> path);
  }

  private static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  private void addUnpaired() {
    UnaryOperator<String> shape = path -> ending(path, WHOLE, Likeness.BUT_FOR_NUMBERS);
    group(after, shape).values().forEach(files -> changes.add(FileChange.of(List.of(), files)));
    group(before, shape).values().forEach(files -> changes.add(FileChange.of(files, List.of())));
  }

  private static Map<String, List<FileProfile>> group(
      List<FileProfile> files, UnaryOperator<String> key) {
    Map<String, List<FileProfile>> groups = new LinkedHashMap<>();
    for (FileProfile file : files) {
      groups.computeIfAbsent(key.apply(file.path()), unused -> new ArrayList<>()).add(file);
    }
    return groups;
  }

  /** The last names of the path, in reverse order. */
  private String ending(String path, int names, Likeness likeness) {
    StringBuilder ending = new StringBuilder();
    int end = path.length();
    for (int taken = 0; taken < names && end >= 0; taken++) {
      int slash = path.lastIndexOf('/', end - 1);
      ending.append(shape(path.substring(slash + 1, end), taken == 0, likeness)).append('/');
      end = slash;
    }
    return ending.toString();
  }

  private String shape(String name, boolean isLast, Likeness likeness) {
    if (likeness == Likeness.SAME || (isLast && likeness == Likeness.SAME_NAME_IN_LIKE_FOLDERS)) {
      return name;
    }
    return likeness == Likeness.BUT_FOR_RANDOM_WORDS
        ? withoutWords.computeIfAbsent(name, NameShapes::withoutRandomWords)
        : withoutNumbers.computeIfAbsent(name, NameShapes::withoutNumbers);
  }
}
