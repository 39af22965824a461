// Shows one trace at a time.

const traces = JSON.parse(find("#data").textContent);
const changes = unpacked(JSON.parse(find("#change-data").textContent));

/** Those about caches are folded away unless one would help. */
function showCacheCharts(trace) {
  const fold = find("#cache-charts");
  fold.open = trace.memory.helps;
  showSampling(trace);
  showMissRatios(trace);
  showTimes(trace);
  showReadAheads(trace);
  fold.addEventListener("toggle", resize);
}

async function showTrace(trace) {
  const main = find("main");
  main.ariaBusy = "true";
  const view = await unpackTrace(trace);
  const changed = await changes;
  if (trace !== traces[choice.selectedIndex]) {
    return; // Another was chosen meanwhile.
  }
  plots.splice(0).forEach((plot) => plot.destroy());
  main.replaceChildren(find("#report").content.cloneNode(true));
  find("#trace-name").textContent = trace.trace;
  find("#span").hidden = true;
  document.title = `iotrail report: ${trace.trace}`;
  view.select(kept("span", null));

  showCaveat(trace);
  showVerdict(trace);
  showTotals(trace);
  showFindings(trace);
  showUsage(trace, view);
  showAdvice(trace);
  showBlindSpots(trace);
  find("#cache-charts").hidden = !trace.study;
  if (trace.study) {
    showCacheCharts(trace);
  }
  const optional = [
    ["changes", Boolean(changed), () => showChanges(changed)],
    ["timeline", view.timeline.intervals > 1, showTimeline],
    ["flame", trace.has_contexts && view.contexts.length > 0, showFlame],
    ["picture", Boolean(trace.study), showPicture],
    ["inside", view.insides.length > 0, showInside],
  ];
  for (const [id, shown, show] of optional) {
    find(`#${id}`).hidden = !shown;
    if (shown) {
      show(trace, view);
    }
  }
  document.querySelectorAll("nav a").forEach((link) => (link.hidden = find(link.hash).hidden));
  keepFolds();
  // Charts take their height once this task is over.
  await Promise.resolve();
  main.ariaBusy = "false";
}

function redraw() {
  plots.forEach((plot) => plot.redraw(false));
  document.querySelectorAll(".legend canvas").forEach((sample) => sample.repaint());
}

function resize() {
  for (const plot of plots) {
    const width = plot.root.parentElement.clientWidth;
    if (width > 0 && width !== plot.width) {
      plot.setSize({ width, height: plot.height });
    }
  }
}

/** Deflated data ends with one. */
const checksum = (trace) => trace.packed.slice(-16);

const choice = find("#trace-choice select");
choice.append(...traces.map((trace) => make("option", {}, trace.trace)));
// The file may have been written anew, and its rows and frames be others.
if (!traces[place.trace] || place.data !== checksum(traces[place.trace])) {
  Object.assign(place, { trace: 0, data: checksum(traces[0]), settings: {} });
}
choice.selectedIndex = place.trace;
choice.addEventListener("change", () => {
  const trace = traces[choice.selectedIndex];
  Object.assign(place, { trace: choice.selectedIndex, data: checksum(trace), settings: {} });
  showTrace(trace).then(savePlace);
});
find("#trace-choice").hidden = traces.length < 2;
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
new ResizeObserver(() => requestAnimationFrame(resize)).observe(find("main"));
showTrace(traces[place.trace]).then(returnToPlace);
