// Shows one trace at a time.

const traces = JSON.parse(find("#data").textContent);

async function showTrace(trace) {
  const main = find("main");
  main.ariaBusy = "true";
  const cells = trace.picture && (await unpackCells(trace.picture.cells));
  if (trace !== traces[choice.selectedIndex]) {
    return; // Another was chosen meanwhile.
  }
  plots.splice(0).forEach((plot) => plot.destroy());
  main.replaceChildren(find("#report").content.cloneNode(true));
  find("#trace-name").textContent = trace.trace;
  document.title = `iotrail report: ${trace.trace}`;

  showCaveat(trace);
  showTotals(trace);
  showFindings(trace);
  showAdvice(trace);
  showUsage(trace);
  showBlindSpots(trace);
  const sections = { curves: Boolean(trace.study), picture: Boolean(trace.study), flame: trace.has_contexts };
  for (const [id, shown] of Object.entries(sections)) {
    find(`#${id}`).hidden = find(`nav a[href="#${id}"]`).hidden = !shown;
  }
  if (trace.study) {
    showMissRatios(trace);
    showTimes(trace);
    showReadAheads(trace);
    showPicture(trace, cells);
  }
  if (trace.has_contexts) {
    showFlame(trace);
  }
  main.ariaBusy = "false";
}

function redraw() {
  plots.forEach((plot) => plot.redraw(false));
  document.querySelectorAll(".legend canvas").forEach((sample) => sample.repaint());
}

function resize() {
  for (const plot of plots) {
    const width = plot.root.parentElement.clientWidth;
    if (width !== plot.width) {
      plot.setSize({ width, height: plot.height });
    }
  }
}

const choice = find("#trace-choice select");
choice.append(...traces.map((trace) => make("option", {}, trace.trace)));
// The history remembers the choice for Back and Reload. Each link within the page makes a new entry.
const remember = () => history.replaceState({ trace: traces[choice.selectedIndex].trace }, "");
choice.selectedIndex = Math.max(0, traces.findIndex((trace) => trace.trace === history.state?.trace));
choice.addEventListener("change", () => {
  remember();
  showTrace(traces[choice.selectedIndex]);
});
addEventListener("hashchange", remember);
find("#trace-choice").hidden = traces.length < 2;
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
new ResizeObserver(() => requestAnimationFrame(resize)).observe(find("main"));
showTrace(traces[choice.selectedIndex]);
