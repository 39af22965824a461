// Builds elements. Strings become text nodes, so users' text is never parsed as markup.

const find = (selector) => document.querySelector(selector);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const code = (text) => make("code", {}, text);
const strong = (text) => make("strong", {}, text);
const stackOf = (frames) => make("pre", { className: "stack", tabIndex: 0 }, frames.join("\n"));

const themeColour = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();
const seriesColour = (index) => themeColour(`--series-${index % 8}`);

// A policy's class or partition has one colour wherever it appears, which it shares with its kin in other policies.
const KIN = ["looping repeatedly mru hot frequent", "sequential once spare cold", "other frequently arc clustered",
  "probabilistic", "recent", "", "prefetched", "unidentified undetected"].map((names) => names.split(" "));
const UNKNOWN_KIN = 5;

function classSeries(name) {
  const series = KIN.findIndex((names) => names.includes(name));
  return series < 0 ? UNKNOWN_KIN : series;
}

// The charts on the page, which a new width or theme must redraw.
const plots = [];

function addPlot(options, data, host) {
  const plot = new uPlot({ ...options, width: host.clientWidth || find("main").clientWidth, legend: { show: false } }, data, host);
  plots.push(plot);
  return plot;
}

function removePlot(plot) {
  plots.splice(plots.indexOf(plot), 1);
  plot.destroy();
}

function themedAxis(label, settings) {
  const line = { stroke: () => themeColour("--line"), width: 1 };
  return {
    label,
    labelFont: "13px system-ui, sans-serif",
    labelSize: 24,
    font: "12px system-ui, sans-serif",
    stroke: () => themeColour("--faint"),
    grid: line,
    ticks: { ...line, size: 5 },
    ...settings,
  };
}

/** Draws a label on a chart, with a halo so that it can be read over lines and dots. */
function drawLabel(context, text, x, y, align) {
  context.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
  context.textAlign = align;
  context.textBaseline = "middle";
  context.setLineDash([]);
  context.lineJoin = "round";
  context.lineWidth = 4 * devicePixelRatio;
  context.strokeStyle = themeColour("--card");
  context.strokeText(text, x, y);
  context.fillStyle = themeColour("--text");
  context.fillText(text, x, y);
}
