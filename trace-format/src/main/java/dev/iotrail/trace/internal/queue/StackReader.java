package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rebuilds the stacks that a {@link StackWriter} stored. */
final class StackReader {
  private record Node(@Nullable Node parent, Frame frame, int depth) {}

  private final List<String> names = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  void name(Decoder body) throws Damage {
    names.add(body.text());
  }

  void frame(Decoder body) throws Damage {
    frames.add(
        new Frame(pick(names, body), pick(names, body), pick(names, body), (int) body.signed()));
  }

  /** Reads a stack and returns its frames, innermost first. */
  List<Frame> stack(Decoder body) throws Damage {
    int shared = body.below(nodes.size() + 1);
    Node node = shared == 0 ? null : nodes.get(shared - 1);
    int depth = node == null ? 0 : node.depth();
    for (int added = body.below(Format.MAX_FRAMES - depth + 1); added > 0; added--) {
      node = new Node(node, pick(frames, body), ++depth);
      nodes.add(node);
    }
    List<Frame> stack = new ArrayList<>(depth);
    for (; node != null; node = node.parent()) {
      stack.add(node.frame());
    }
    return Collections.unmodifiableList(stack);
  }

  void forget() {
    names.clear();
    frames.clear();
    nodes.clear();
  }

  private static <T> T pick(List<T> table, Decoder body) throws Damage {
    return table.get(body.below(table.size()));
  }
}
