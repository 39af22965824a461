package dev.iotrail.agent.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Which kind of file system holds a path. */
public final class MountTable {
  /** Each mount's point, with a last slash, and its type. */
  private final List<String[]> mounts = new ArrayList<>();

  /** Takes the text of {@code /proc/self/mounts}. */
  public MountTable(String text) {
    for (String line : text.split("\n", -1)) {
      String[] fields = line.split(" ", -1);
      if (fields.length > 2) {
        String point =
            fields[1].replace("\\040", " ").replace("\\011", "\t").replace("\\134", "\\");
        mounts.add(new String[] {point.endsWith("/") ? point : point + "/", fields[2]});
      }
    }
  }

  /** The present mounts, or none if they cannot be read. Only for the agent's own threads. */
  public static MountTable read() {
    try (InputStream in = new FileInputStream("/proc/self/mounts")) {
      return new MountTable(new String(in.readAllBytes(), UTF_8));
    } catch (IOException unknown) {
      return new MountTable("");
    }
  }

  /** The last mount that covers a path hides the others, such as the automounter's own. */
  public String typeOf(String real) {
    String path = real + "/";
    String type = "";
    int longest = 0;
    for (String[] mount : mounts) {
      if (mount[0].length() >= longest && path.startsWith(mount[0])) {
        longest = mount[0].length();
        type = mount[1];
      }
    }
    return type;
  }
}
