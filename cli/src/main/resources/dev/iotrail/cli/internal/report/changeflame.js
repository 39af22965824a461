// The differential flame graph. A frame is as wide as it is in both traces together, so what is gone stays in view.

function showChangeFlame({ stacks, methods, owners }) {
  const host = find("#change-frames");
  const operations = [...new Set(stacks.map(({ op }) => op))];
  const names = [...methods, ...operations.map((op) => `[${op}]`)];
  const contexts = stacks.map((stack) => ({ ...stack, operation: methods.length + operations.indexOf(stack.op) }));
  const buttons = new Map();
  let root;
  let focus;

  const nameOf = (node) => (node === root ? "all" : names[node.frame]);
  const sum = (node, side) => node.stacks.reduce((total, { context }) => total + context[side][figure.value], 0);
  const describe = (node) => `${FIGURES[figure.value](sum(node, "old"))} \u2192 ${FIGURES[figure.value](sum(node, "new"))}: ${nameOf(node)}`;

  function frameButton({ node, left, width }) {
    const growth = (sum(node, "new") - sum(node, "old")) / (Math.max(sum(node, "old"), sum(node, "new")) || 1);
    const sign = growth === 0 ? "" : growth > 0 ? "+ " : "\u2212 ";
    const button = make("button", {
      type: "button",
      className: growth === 0 ? "same" : growth > 0 ? "grew" : "shrank",
      tabIndex: node === focus ? 0 : -1,
      title: describe(node),
      ariaLabel: describe(node),
      node,
    }, width > 0.02 ? sign + withoutPackage(nameOf(node)) : "");
    Object.assign(button.style, { left: `${100 * left}%`, width: `${100 * width}%`, top: `${FRAME_PIXELS * node.depth}px` });
    button.style.setProperty("--strength", `${100 * Math.sqrt(Math.abs(growth))}%`);
    buttons.set(node, button);
    return button;
  }

  function zoomTo(node) {
    focus = node;
    keep("change zoom", pathTo(focus));
    buttons.clear();
    const boxes = layOut(focus);
    host.replaceChildren(...boxes.map(frameButton));
    host.style.height = `${FRAME_PIXELS * (boxes.at(-1).node.depth + 1) + 2}px`;
    find("#change-readout").textContent = root.weight === 0 ? "No stack has any of this." : describe(focus);
  }

  function open(node) {
    zoomTo(node);
    buttons.get(node).focus();
  }

  function rebuild() {
    const weigh = ({ old: { [figure.value]: before }, new: { [figure.value]: after } }) => (changeOnly.checked ? Math.abs(after - before) : after + before);
    root = callTree({ contexts, frames: { owner: owners } }, weigh, { withJdk: false, innermostFirst: false });
    zoomTo(nodeAt(root, kept("change zoom", [])));
  }

  host.addEventListener("click", ({ target }) => target.node && open(target.node));
  for (const type of ["mouseover", "focusin"]) {
    host.addEventListener(type, ({ target }) => (find("#change-readout").textContent = describe(target.node ?? focus)));
  }
  host.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      open(root);
    } else if (event.key.startsWith("Arrow") && event.target.node) {
      event.preventDefault();
      buttons.get(neighbour([...buttons.keys()], event.target.node, event.key))?.focus();
    }
  });

  const figure = control("#change-figure", "0", rebuild);
  const changeOnly = control("#change-only", false, rebuild);
  rebuild();
}
