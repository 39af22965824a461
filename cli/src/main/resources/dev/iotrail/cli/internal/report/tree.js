// The flame graph's call tree. A node's callees are worked out only when they are to be drawn.

// Owners of frames, after those of the application and the libraries.
const JDK = 2;
const OPERATION = 3;

const NARROWEST = 0.002;

/** A stack is {context, weight, path}, and its path is the frames that are drawn, from the top down. */
function callTree({ contexts, frames }, weigh, { withJdk, innermostFirst }) {
  const stacks = contexts.filter((context) => weigh(context) > 0).map((context) => {
    const outsideJdk = withJdk ? [] : context.stack.filter((frame) => frames.owner[frame] !== JDK);
    const path = [context.operation, ...(outsideJdk.length > 0 ? outsideJdk : context.stack)];
    return { context, weight: weigh(context), path: innermostFirst ? path : path.reverse() };
  });
  return { frame: -1, depth: 0, stacks, weight: weightOf(stacks) };
}

const weightOf = (stacks) => stacks.reduce((sum, stack) => sum + stack.weight, 0);

/** The widest first. */
function calleesOf(parent) {
  if (!parent.callees) {
    const byFrame = new Map();
    for (const stack of parent.stacks.filter(({ path }) => path.length > parent.depth)) {
      const frame = stack.path[parent.depth];
      const node = byFrame.get(frame) ?? { frame, parent, depth: parent.depth + 1, stacks: [], weight: 0 };
      node.stacks.push(stack);
      node.weight += stack.weight;
      byFrame.set(frame, node);
    }
    parent.callees = [...byFrame.values()].sort((a, b) => b.weight - a.weight);
  }
  return parent.callees;
}

const pathTo = (node) => (node.parent ? [...pathTo(node.parent), node.frame] : []);

/** The node at the end of this path; the root if the tree has none. */
function nodeAt(root, path) {
  return path.reduce((node, frame) => node && calleesOf(node).find((callee) => callee.frame === frame), root) ?? root;
}

/** Where each frame goes when `focus` fills the width: {node, left, width}, as shares, callers first. */
function layOut(focus) {
  const boxes = [];
  for (let node = focus.parent; node; node = node.parent) {
    boxes.unshift({ node, left: 0, width: 1 });
  }
  const waiting = [{ node: focus, left: 0, width: 1 }];
  for (const box of waiting) {
    boxes.push(box);
    let { left } = box;
    for (const node of calleesOf(box.node)) {
      const width = node.weight / focus.weight;
      if (width >= NARROWEST) {
        waiting.push({ node, left, width });
        left += width;
      }
    }
  }
  return boxes;
}
