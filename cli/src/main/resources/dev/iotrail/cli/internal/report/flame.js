// The flame graph, drawn with buttons so that it works by keyboard and with a screen reader.

const FRAME_PIXELS = 18;
const WEIGHT_FORMATS = [bytes, (calls) => counted(calls, "call"), nanos, (misses) => `${count(misses)} misses`];

const withoutPackage = (name) => name.replace(/^(?:[a-z_]\w*\.)+(?=[A-Z])/, "");

function showFlame({ flame }) {
  const host = find("#flame-frames");
  const weight = () => Number(find("#flame-weight").value);
  const buttons = new Map();
  let root;
  let focus;

  const describe = (node) => `${WEIGHT_FORMATS[weight()](node.weights[weight()])}`
    + ` (${percent(node.weights[weight()] / (root.weights[weight()] || 1))}): ${node.name}`;

  function frameButton({ node, left, width }) {
    const label = width > 0.02 ? withoutPackage(node.name) : "";
    const button = make("button",
      { type: "button", className: `owner-${node.owner}`, tabIndex: -1, ariaLabel: describe(node), node }, label);
    Object.assign(button.style, { left: `${100 * left}%`, width: `${100 * width}%`, top: `${FRAME_PIXELS * node.depth}px` });
    buttons.set(node, button);
    return button;
  }

  function zoomTo(node) {
    focus = node;
    buttons.clear();
    const boxes = layOut(focus, weight());
    host.replaceChildren(...boxes.map(frameButton));
    host.style.height = `${FRAME_PIXELS * (boxes.at(-1).node.depth + 1) + 2}px`;
    buttons.get(focus).tabIndex = 0;
    find("#flame-readout").textContent = describe(focus);
    search();
  }

  function search() {
    const wanted = find("#flame-search").value.trim().toLowerCase();
    const matches = (node) => wanted !== "" && node !== root && node.name.toLowerCase().includes(wanted);
    buttons.forEach((button, node) => button.classList.toggle("match", matches(node)));
    const share = matchedWeight(root, matches, weight()) / (root.weights[weight()] || 1);
    find("#flame-matches").textContent = wanted === "" ? "" : share > 0 ? `${percent(share)} matches` : "No match";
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
    root = callTree(flame, find("#flame-jdk").checked);
    zoomTo(root);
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
  find("#flame-search").addEventListener("input", search);
  find("#flame-jdk").addEventListener("change", rebuild);
  find("#flame-weight").addEventListener("change", () => zoomTo(focus.weights[weight()] > 0 ? focus : root));

  const totals = flame.nodes[0].slice(3);
  [...find("#flame-weight").options].forEach((option, index) => (option.disabled = totals[index] === 0));
  find("#flame-weight").value = String(totals[0] > 0 ? 0 : 1);
  find("#flame-jdk").checked = flame.nodes.slice(1).every(([, , owner]) => owner === JDK);
  find("#flame-pruned").hidden = !flame.pruned;
  rebuild();
}
