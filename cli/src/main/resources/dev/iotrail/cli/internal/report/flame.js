// The flame graph, drawn with buttons so that it works by keyboard and with a screen reader.

const FRAME_PIXELS = 18;

/** In the order of their options' values. */
const WEIGHTS = [
  { name: "bytes", of: ({ figures }) => figures.read + figures.written, format: bytes },
  { name: "calls", of: ({ figures }) => figures.calls, format: (calls) => counted(calls, "call") },
  { name: "time", of: ({ figures }) => figures.time, format: nanos },
  { name: "misses", of: ({ misses }) => misses, format: (misses) => `${count(misses)} misses`, wholeOnly: true },
  { name: "device reads", of: ({ figures }) => figures.device, format: bytes },
];
const BY_CALLS = "1";

const withoutPackage = (name) => name.replace(/^(?:[a-z_]\w*\.)+(?=[A-Z])/, "");

function showFlame(trace, view) {
  const host = find("#flame-frames");
  const { frames } = view;
  const weight = () => WEIGHTS[weighing.value];
  const buttons = new Map();
  let root;
  let focus;

  const nameOf = (node) => (node === root ? "all" : frames.text[node.frame]);
  const describe = (node) => `${weight().format(node.weight)} (${percent(node.weight / (root.weight || 1))}): ${nameOf(node)}`;

  function frameButton({ node, left, width }) {
    const label = width > 0.02 ? withoutPackage(withoutSource(nameOf(node))) : "";
    const className = `owner-${frames.owner[node.frame] ?? JDK}`;
    const button = make("button", { type: "button", className, tabIndex: -1, title: describe(node), ariaLabel: describe(node), node }, label);
    Object.assign(button.style, { left: `${100 * left}%`, width: `${100 * width}%`, top: `${FRAME_PIXELS * node.depth}px` });
    buttons.set(node, button);
    return button;
  }

  function zoomTo(node) {
    focus = node;
    keep("flame zoom", pathTo(focus));
    buttons.clear();
    const boxes = layOut(focus);
    host.replaceChildren(...boxes.map(frameButton));
    host.style.height = `${FRAME_PIXELS * (boxes.at(-1).node.depth + 1) + 2}px`;
    buttons.get(focus).tabIndex = 0;
    find("#flame-readout").textContent = describe(focus);
    search();
  }

  function search() {
    const matcher = stackSearch(frames, query.value);
    const matching = new Set(root.stacks.filter((stack) => matcher.context(stack.context)));
    const hidden = new Set(matching);
    buttons.forEach((button, node) => {
      const stacks = matcher.frame(node.frame) ? (node.depth < focus.depth ? focus : node).stacks.filter((stack) => matching.has(stack)) : [];
      button.classList.toggle("match", stacks.length > 0);
      stacks.forEach((stack) => hidden.delete(stack));
    });
    const [text, reveal] = query.value.trim() === "" ? [""] : matching.size === 0 ? whyNoMatch(matcher) : matchShare(matcher, matching, hidden);
    find("#flame-matches").textContent = text;
    Object.assign(find("#flame-reveal"), { hidden: !reveal, onclick: reveal ?? null });
    const first = host.querySelector(".match");
    if (first && (first.offsetTop < host.scrollTop || first.offsetTop + FRAME_PIXELS > host.scrollTop + host.clientHeight)) {
      host.scrollTop = first.offsetTop - 3 * FRAME_PIXELS;
    }
  }

  /** This and the next return what to say, and what brings hidden matches into view. */
  function whyNoMatch(matcher) {
    const contexts = view.contexts.filter(matcher.context);
    if (contexts.length === 0) {
      return ["No match"];
    }
    return contexts.some(({ figures }) => figures.calls > 0)
      ? [`The matches are hidden: they have no ${weight().name}`, () => setControl("#flame-weight", BY_CALLS)]
      : ["The matches are hidden: they are outside the selected span", () => view.select(null)];
  }

  function matchShare(matcher, matching, hidden) {
    const share = (stacks) => smallPercent(weightOf([...stacks]) / root.weight);
    if (hidden.size === 0) {
      return [`${share(matching)} matches`];
    }
    const widest = [...hidden].reduce((a, b) => (b.weight > a.weight ? b : a));
    const depth = widest.path.findIndex(matcher.frame) + 1;
    const [reason, reveal] = depth === 0
      ? ["among the JDK's frames", () => setControl("#flame-jdk", true)]
      : focus.stacks.includes(widest)
        ? ["too narrow to draw", () => zoomTo(nodeAt(root, widest.path.slice(0, depth)))]
        : ["outside the zoom", () => zoomTo(root)];
    return [`${share(matching)} matches, and ${hidden.size === matching.size ? "all of it" : share(hidden)} is hidden: ${reason}`, reveal];
  }

  function neighbour(node, key) {
    const row = [...buttons.keys()].filter((each) => each.depth === node.depth);
    return {
      ArrowUp: node.parent,
      ArrowDown: [...buttons.keys()].find((each) => each.parent === node),
      ArrowLeft: row[row.indexOf(node) - 1],
      ArrowRight: row[row.indexOf(node) + 1],
    }[key];
  }

  function moveTo(node) {
    buttons.forEach((button, each) => (button.tabIndex = each === node ? 0 : -1));
    buttons.get(node).focus();
  }

  function open(node) {
    zoomTo(node);
    moveTo(node);
  }

  function rebuild() {
    root = callTree(view, weight().of, { withJdk: jdk.checked, innermostFirst: reversed.checked });
    const span = weight().wholeOnly ? "Misses are for the whole trace." : view.span && `Calls that began from ${spanText(view.timeline, view.span)}.`;
    find("#flame-span").textContent = view.span ? span : "";
    zoomTo(nodeAt(root, kept("flame zoom", [])));
  }

  host.addEventListener("click", ({ target }) => target.node && open(target.node));
  for (const type of ["mouseover", "focusin"]) {
    host.addEventListener(type, ({ target }) => (find("#flame-readout").textContent = describe(target.node ?? focus)));
  }
  host.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      open(root);
    } else if (event.key.startsWith("Arrow") && event.target.node) {
      event.preventDefault();
      moveTo(neighbour(event.target.node, event.key) ?? event.target.node);
    }
  });

  const wholes = view.contexts.map((context) => ({ misses: context.misses, figures: figuresOf(context) }));
  const usable = WEIGHTS.map((each) => wholes.some((context) => each.of(context) > 0));
  const weighing = control("#flame-weight", String([2, 0, 1].find((index) => usable[index]) ?? 1), rebuild);
  [...weighing.options].forEach((option) => (option.disabled = !usable[option.value]));
  const query = control("#flame-search", "", search);
  const jdk = control("#flame-jdk", false, rebuild);
  const reversed = control("#flame-reversed", false, rebuild);
  view.onSpan(rebuild);
  rebuild();
}
