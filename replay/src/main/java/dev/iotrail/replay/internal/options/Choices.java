package dev.iotrail.replay.internal.options;

import dev.iotrail.replay.internal.error.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads an option's value, and refuses a wrong one in the words that the user would type. */
public final class Choices {
  private Choices() {}

  /** The constant {@code A_B} is written {@code a-b}. */
  public static <E extends Enum<E>> E parse(String option, String text, E[] choices) {
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      String name = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (name.equalsIgnoreCase(text)) {
        return choice;
      }
      names.add(name);
    }
    throw Failure.usage(
        "unknown " + option + " '" + text + "'; choose from " + String.join(", ", names));
  }

  /** The items of an option that takes a list and may be repeated. */
  static List<String> items(String option, List<String> lists) {
    List<String> items = new ArrayList<>();
    for (String list : lists) {
      for (String item : list.split(",", -1)) {
        if (item.isBlank()) {
          throw Failure.usage(option + " '" + list + "' has an empty item");
        }
        items.add(item.strip());
      }
    }
    return items;
  }
}
