// Blocks against time. A cell's colour holds its call site, file and class; see AccessPicture.java.

const COLOUR_BITS = { sites: [0, 7], files: [3, 7], classes: [6, 3] };
const DOT_PIXELS = 2;

/** The legend's entries for one way of colouring, each with its share of the references. */
function pictureSeries(trace, cells, by) {
  const [shift, mask] = COLOUR_BITS[by];
  const seriesOf = (colour) => (colour >> shift) & mask;
  const references = new Array(mask + 1).fill(0);
  cells.colour.forEach((colour, index) => (references[seriesOf(colour)] += cells.count[index]));
  const entries = references.map((total, series) => ({
    series,
    shown: true,
    name: trace.picture[by][series] ?? "all others",
    share: total / trace.references,
    paint(context, width, height) {
      context.fillStyle = seriesColour(series);
      context.fillRect(0, 0, 0.55 * width, height);
      drawLabel(context, String(series + 1), 0.8 * width, 0.55 * height, "center");
    },
  }));
  return { entries, seriesOf };
}

function showPicture(trace, cells) {
  const { picture } = trace;
  const { axes, blocksPerRow, placeAt, drawFiles } = pictureAxes(trace);
  const limits = { x: trace.references, y: trace.distinct_blocks };
  const cellBlocks = picture.cell_height * blocksPerRow;
  let colouring;
  let dots;

  function chooseColours() {
    colouring = pictureSeries(trace, cells, find("#colour-by").value);
    const used = colouring.entries.filter((entry) => entry.share > 0);
    find("#picture-legend").replaceChildren(legend(used, () => plot.redraw(false)));
    used.forEach((entry) => (entry.value.textContent = percent(entry.share)));
  }

  function draw(self) {
    const { x, y } = self.scales;
    const view = {
      left: x.min / picture.column_width,
      right: x.max / picture.column_width,
      bottom: y.min / cellBlocks,
      top: y.max / cellBlocks,
    };
    const seriesOf = Array.from({ length: COLOURS }, (_, colour) => colouring.seriesOf(colour))
      .map((series) => (colouring.entries[series].shown ? series : -1));
    const inDots = (pixels) => Math.max(1, Math.round(pixels / devicePixelRatio / DOT_PIXELS));
    dots = gatherDots(cells, seriesOf, view, inDots(self.bbox.width), inDots(self.bbox.height));
    self.ctx.save();
    paintDots(dots, self.ctx, self.bbox);
    drawFiles(self);
    numberSeries(dots, self.ctx, self.bbox);
    self.ctx.restore();
    find("#picture-range").textContent =
      `References ${count(x.min)} to ${count(x.max)}, blocks ${count(y.min)} to ${count(y.max)}`;
  }

  function describeDot(dot, { min, max }) {
    const [shift, mask] = COLOUR_BITS.files;
    const block = cells.row[dots.cell[dot]] * cellBlocks;
    const colour = (cells.colour[dots.cell[dot]] >> shift) & mask;
    return { block, end: block + cellBlocks, colour, height: (max - min) / dots.height };
  }

  function showPointed(self) {
    const { left, top } = self.cursor;
    let text = "";
    if (left >= 0 && dots) {
      const dot = Math.floor(top / DOT_PIXELS) * dots.width + Math.floor(left / DOT_PIXELS);
      const near = [0, -1, 1, -dots.width, dots.width].map((step) => dot + step).find((each) => dots.total[each] > 0);
      const place = placeAt(self.posToVal(top, "y"), near === undefined ? null : describeDot(near, self.scales.y));
      text = `Reference ${count(self.posToVal(left, "x"))}, ${place}`
        + (near === undefined ? "" : `: ${colouring.entries[dots.series[near]].name}`);
    }
    find("#picture-readout").textContent = text;
  }

  if (!trace.has_contexts) {
    find("#colour-by").value = trace.files > 1 ? "files" : "classes";
  }
  chooseColours();
  const exactly = (_, min, max) => [min, max];
  const plot = addPlot({
    height: 460,
    padding: [10, 36, 0, 6],
    axes,
    scales: { x: { time: false, range: exactly }, y: { range: (...all) => (all[1] === null ? [0, limits.y] : exactly(...all)) } },
    cursor: { drag: { x: true, y: true, uni: 16 }, points: { show: false } },
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw], setCursor: [showPointed] },
  }, [[0, limits.x], [0, limits.y]], find("#picture-plot"));
  zoomControls(plot, find("#picture-plot"), limits);
  find("#colour-by").addEventListener("change", () => {
    chooseColours();
    plot.redraw(false);
  });
}
