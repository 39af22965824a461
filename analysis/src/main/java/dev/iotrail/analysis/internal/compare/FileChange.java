package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.replay.internal.text.Numbers;
import java.util.List;

/**
 * The files of two traces that stand for each other. Either list may be empty, and numbered or
 * temporary files come many to a list.
 */
public record FileChange(List<String> before, List<String> after, Change change) {
  static FileChange of(List<FileProfile> before, List<FileProfile> after) {
    Change change = new Change(new CallTotals(), new CallTotals());
    before.forEach(file -> change.before().addAll(file.usage()));
    after.forEach(file -> change.after().addAll(file.usage()));
    return new FileChange(paths(before), paths(after), change);
  }

  /** A path of the new trace, unless the files are gone. For many, what they have in common. */
  public String path() {
    List<String> paths = after.isEmpty() ? before : after;
    String[] first = paths.get(0).split("/", -1);
    String[] names = first.clone();
    for (String other : paths.subList(1, paths.size())) {
      String[] theirs = other.split("/", -1);
      for (int back = 1; back <= names.length; back++) {
        int place = names.length - back;
        String their = back <= theirs.length ? theirs[theirs.length - back] : "";
        if (!their.equals(first[place]) && names[place].equals(first[place])) {
          String shape = NameShapes.withoutNumbers(first[place]);
          boolean numbered = shape.equals(NameShapes.withoutNumbers(their));
          shape = numbered ? shape : NameShapes.withoutRandomWords(first[place]);
          names[place] = shape.equals(first[place]) ? "*" : shape;
        }
      }
    }
    return String.join("/", names);
  }

  /** The path in at most about {@code width} characters, and how many files it stands for. */
  public String name(int width) {
    int files = (after.isEmpty() ? before : after).size();
    String count = files == 1 ? "" : " (" + Numbers.count(files, "file") + ")";
    return Shorten.path(path(), width - count.length()) + count;
  }

  private static List<String> paths(List<FileProfile> files) {
    return files.stream().map(FileProfile::path).toList();
  }
}
