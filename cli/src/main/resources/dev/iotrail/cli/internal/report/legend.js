// A legend whose entries can be switched off. Each is {name, shown, paint(context, width, height)}.

function legend(entries, onChange) {
  const labels = entries.map((entry, index) => {
    const box = make("input", { type: "checkbox", autocomplete: "off", checked: entry.shown });
    box.addEventListener("change", () => {
      entry.shown = box.checked;
      onChange(index);
    });
    const sample = make("canvas", { width: 34 * devicePixelRatio, height: 14 * devicePixelRatio });
    sample.repaint = () => {
      const context = sample.getContext("2d");
      context.clearRect(0, 0, sample.width, sample.height);
      entry.paint(context, sample.width, sample.height);
    };
    sample.repaint();
    entry.value = make("output", { ariaLive: "off" });
    return make("label", {}, box, sample, entry.name, entry.value);
  });
  return make("div", { className: "legend" }, ...labels);
}
