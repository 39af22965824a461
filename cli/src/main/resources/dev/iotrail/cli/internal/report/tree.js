// The flame graph's call tree. FlameData.java writes its nodes, each after its parent.

const JDK = 2;

/** Without the JDK's frames, their callees move up, and those that then share a name and a caller merge. */
function callTree(flame, withJdk) {
  const standIns = [];
  for (const [parentPlace, text, owner, ...weights] of flame.nodes) {
    const parent = standIns[parentPlace];
    if (parent && owner === JDK && !withJdk) {
      standIns.push(parent);
      continue;
    }
    const name = flame.texts[text];
    const node = parent?.callees.get(name) ?? {
      name,
      parent,
      owner: parent ? owner : JDK,
      depth: parent ? parent.depth + 1 : 0,
      weights: weights.map(() => 0),
      callees: new Map(),
    };
    weights.forEach((weight, index) => (node.weights[index] += weight));
    parent?.callees.set(name, node);
    standIns.push(node);
  }
  return standIns[0];
}

/** Where each frame goes when `focus` fills the width: {node, left, width}, as shares, callers first. */
function layOut(focus, weight) {
  const boxes = [];
  for (let node = focus.parent; node; node = node.parent) {
    boxes.unshift({ node, left: 0, width: 1 });
  }
  const waiting = [{ node: focus, left: 0, width: 1 }];
  for (const box of waiting) {
    boxes.push(box);
    let { left } = box;
    for (const node of [...box.node.callees.values()].sort((a, b) => b.weights[weight] - a.weights[weight])) {
      const width = node.weights[weight] / focus.weights[weight];
      if (width >= 0.002) {
        waiting.push({ node, left, width });
        left += width;
      }
    }
  }
  return boxes;
}

/** The weight beneath the frames that match, each stack counted once. */
function matchedWeight(node, matches, weight) {
  return matches(node)
    ? node.weights[weight]
    : [...node.callees.values()].reduce((sum, callee) => sum + matchedWeight(callee, matches, weight), 0);
}
