// A policy's hit ratio and inner state against the references made. InsideData.java writes the data.

const PROCESS_PIXELS = 22;

/** One chart. `paint` gets the canvas, and functions that place an interval's start and a height from 0 to 1. */
function insideChart(title, edges, { height, splits, labels, last }, paint, pointed) {
  const frame = make("div", { role: "img", ariaLabel: `${title} against references` });
  find("#inside-charts").append(make("p", { className: "chart-title" }, strong(title)), frame);

  function draw(plot) {
    plot.ctx.save();
    paint(plot.ctx, (at) => Math.round(plot.valToPos(edges[at], "x", true)), (share) => plot.valToPos(share, "y", true));
    plot.ctx.restore();
  }

  function point(plot) {
    const reference = plot.posToVal(plot.cursor.left, "x");
    pointed(plot.cursor.left >= 0 ? Math.min(edges.length - 2, edges.findLastIndex((edge) => edge <= reference)) : -1);
  }

  const limits = [0, edges.at(-1)];
  const ticks = { show: false };
  return addPlot({
    height: height + (last ? 60 : 16),
    padding: [8, 36, last ? 0 : 8, 6],
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false }, sync: { key: "inside" } },
    scales: { x: { time: false, range: () => limits }, y: { range: () => [0, 1] } },
    axes: [
      themedAxis(last ? "References" : undefined,
        { size: last ? 28 : 0, space: 110, ticks, values: (_, all) => all.map((each) => (last ? count(each) : "")) }),
      themedAxis(undefined, { size: 88, ticks, splits: () => splits, values: () => labels }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw], setCursor: [point] },
  }, [limits, [0, 1]], frame);
}

function drawSteps(context, style, shares, x, y) {
  context.strokeStyle = style.colour();
  context.lineWidth = 2 * devicePixelRatio;
  context.lineJoin = "round";
  context.setLineDash(style.dash.map((length) => length * devicePixelRatio));
  context.beginPath();
  shares.forEach((share, at) => {
    context.lineTo(x(at), y(share));
    context.lineTo(x(at + 1), y(share));
  });
  context.stroke();
}

const lineEntry = (name, style, shares) =>
  ({ name, shares, style, shown: true, paint: (...canvas) => paintLineSample(style, ...canvas) });

const areaEntry = (name, shares) => ({
  name,
  shares,
  shown: true,
  colour: () => seriesColour(classSeries(name)),
  paint(context, width, height) {
    context.fillStyle = this.colour();
    context.fillRect(0, 0, 0.8 * width, height);
  },
});

const ticked = (entries) => entries.filter((entry) => entry.shown);

/** Draws the charts of one policy, and returns them. */
function showPolicy(trace, inside, lru) {
  const intervals = inside.hits.length;
  const edges = Array.from({ length: intervals + 1 }, (_, at) => Math.floor((at * trace.references) / intervals));
  const ratios = ({ hits }) => hits.map((each, at) => each / (edges[at + 1] - edges[at]));
  const ofCache = (blocks) => blocks.map((each) => each / inside.capacity_blocks);
  const hitRatios = [
    lineEntry(`${inside.policy} hits`, plainStyle("--series-5", []), ratios(inside)),
    lineEntry("lru hits", plainStyle("--faint", [2, 3]), ratios(lru)),
  ];
  const used = inside.partitions.filter(([, blocks]) => blocks.some(Boolean));
  const partitions = used.map(([name, blocks]) => areaEntry(name, ofCache(blocks)));
  const targets = inside.targets.map(([name, blocks]) => lineEntry(`${name} target`, plainStyle("--text", []), ofCache(blocks)));
  const patterns = [...new Set(inside.patterns.flatMap(([, each]) => each))].filter(Boolean).map((name) => areaEntry(name));
  const processes = inside.patterns.length;
  const middleOf = (process) => 1 - (process + 0.5) / processes;

  function describe(at) {
    const figures = [...hitRatios, ...partitions, ...targets].map(({ name, shares }) => `${name} ${percent(shares[at])}`);
    const detected = inside.patterns.filter(([, each]) => each[at]).map(([id, each]) => `process ${id} ${each[at]}`);
    return `References ${count(edges[at] + 1)} to ${count(edges[at + 1])}: ${[...figures, ...detected].join("; ")}`;
  }

  function pointed(at) {
    find("#inside-readout").textContent = at < 0 ? "Point at a chart for its figures." : describe(at);
  }

  const paintLines = (lines) => (context, x, y) =>
    ticked(lines).forEach((line) => drawSteps(context, line.style, line.shares, x, y));

  function paintPartitions(context, x, y) {
    const below = new Array(intervals).fill(0);
    for (const { colour, shares } of ticked(partitions)) {
      context.fillStyle = colour();
      shares.forEach((share, at) => {
        context.fillRect(x(at), y(below[at] + share), x(at + 1) - x(at), y(0) - y(share));
        below[at] += share;
      });
    }
    paintLines(targets)(context, x, y);
  }

  function paintPatterns(context, x, y) {
    const half = 0.4 * PROCESS_PIXELS * devicePixelRatio;
    for (const { name, colour } of ticked(patterns)) {
      context.fillStyle = colour();
      inside.patterns.forEach(([, each], process) => each.forEach((pattern, at) =>
        pattern === name && context.fillRect(x(at), y(middleOf(process)) - half, x(at + 1) - x(at), 2 * half)));
    }
  }

  const shares = { splits: [0, 0.5, 1], labels: ["0%", "50%", "100%"] };
  const charts = [insideChart("Hit ratio", edges, { ...shares, height: 100 }, paintLines(hitRatios), pointed)];
  if (processes === 0) {
    charts.push(insideChart("Share of the cache", edges, { ...shares, height: 160, last: true }, paintPartitions, pointed));
  } else {
    const title = inside.processes > processes
      ? `Pattern of the ${processes} busiest of ${count(inside.processes)} processes`
      : "Pattern of each process";
    const rows = { splits: inside.patterns.map((_, at) => middleOf(at)), labels: inside.patterns.map(([id]) => id) };
    charts.push(insideChart(title, edges, { ...rows, height: processes * PROCESS_PIXELS, last: true }, paintPatterns, pointed));
  }
  const entries = [...hitRatios, ...partitions, ...targets, ...patterns];
  find("#inside-legend").replaceChildren(legend(entries, () => charts.forEach((chart) => chart.redraw(false))));
  find("#inside-summary").textContent = `With ${bytes(inside.capacity_blocks * trace.block_size)} it hits `
    + `${percent(inside.hit_ratio)}, and lru ${percent(lru.hit_ratio)}.`;
  pointed(-1);
  return charts;
}

function showInside(trace, { insides }) {
  const lru = insides.find((each) => each.policy === "lru");
  const others = insides.filter((each) => each !== lru);
  let charts = [];

  function show() {
    charts.forEach(removePlot);
    find("#inside-charts").replaceChildren();
    charts = showPolicy(trace, others[policy.selectedIndex], lru);
  }

  find("#inside-policy").append(...others.map((each) => make("option", {}, each.policy)));
  const usual = others.find((each) => each.policy === trace.study.chosen.policy) ?? others[0];
  const policy = control("#inside-policy", usual.policy, show);
  show();
}
