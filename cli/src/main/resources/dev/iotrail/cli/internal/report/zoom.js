// Zooms and moves a chart by buttons and keys. uPlot itself zooms by dragging.

function zoomControls(plot, host, limits) {
  function change(factor, shifts = {}) {
    plot.batch(() => {
      for (const [axis, limit] of Object.entries(limits)) {
        const { min, max } = plot.scales[axis];
        const span = Math.min(limit, Math.max(8, (max - min) * factor));
        const middle = (min + max) / 2 + (shifts[axis] ?? 0) * span;
        const start = Math.max(0, Math.min(limit - span, middle - span / 2));
        plot.setScale(axis, { min: start, max: start + span });
      }
    });
  }

  const zoomIn = () => change(0.5);
  const zoomOut = () => change(2);
  const reset = () => change(Infinity);
  const keys = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: reset,
    ArrowLeft: () => change(1, { x: -0.25 }),
    ArrowRight: () => change(1, { x: 0.25 }),
    ArrowDown: () => change(1, { y: -0.25 }),
    ArrowUp: () => change(1, { y: 0.25 }),
  };
  host.addEventListener("keydown", (event) => {
    if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });
  find("#zoom-in").addEventListener("click", zoomIn);
  find("#zoom-out").addEventListener("click", zoomOut);
  find("#zoom-reset").addEventListener("click", reset);
}
