package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.sites.Shorten;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Comparator;
import java.util.List;

/**
 * The files that some contexts used.
 *
 * @param busiest the path of the one that they used most
 * @param name as much of that path as tells it from the others
 */
public record FileSet(String busiest, String name, int files) {
  private static final int LONGEST_NAME = 80;

  public static FileSet of(List<ContextProfile> contexts, Profile profile) {
    Int2LongOpenHashMap costs = new Int2LongOpenHashMap();
    for (ContextProfile context : contexts) {
      for (Int2LongMap.Entry entry : context.costByFile().int2LongEntrySet()) {
        costs.addTo(entry.getIntKey(), entry.getLongValue());
      }
    }
    int busiest =
        costs.int2LongEntrySet().stream()
            .max(
                Comparator.comparingLong(Int2LongMap.Entry::getLongValue)
                    .thenComparingInt(entry -> -entry.getIntKey()))
            .orElseThrow()
            .getIntKey();
    String path = profile.files().get(busiest).path();
    return new FileSet(path, profile.names().of(path), costs.size());
  }

  /** As in {@code data.bin and 3 other files}. */
  public String inWords() {
    return files == 1 ? example() : example() + " and " + count(files - 1, "other file");
  }

  String example() {
    return name.isEmpty() ? "a file without a name" : Shorten.middle(name, LONGEST_NAME);
  }
}
