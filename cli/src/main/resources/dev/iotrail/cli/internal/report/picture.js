// Blocks against time. A cell's colour holds its call site, file and classes; see AccessPicture.java.

const COLOUR_SHIFTS = { sites: 0, files: 3, race: 6, cap: 9, dear: 12 };
const colourPart = (colour, by) => (colour >> COLOUR_SHIFTS[by]) & 7;
const DOT_PIXELS = 2;
const LEGEND_WIDTH = 100;

/** How far from the pointer, in dots, a shape may be and still be named. The nearest come first. */
const REACH = [0, 1, -1, 2, -2].flatMap((x, _, all) => all.map((y) => [x, y])).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));

const shortened = (name) => (name.length > LEGEND_WIDTH ? `${name.slice(0, 30)}...${name.slice(33 - LEGEND_WIDTH)}` : name);

/** The legend's entries for one way of colouring, each with its share of the references. */
function pictureSeries(trace, view, by) {
  const { cells } = view;
  const classes = new Map(trace.picture.classes).get(by);
  const ofClass = classes?.map(classSeries);
  const names = classes
    ? Object.fromEntries(classes.map((name, index) => [ofClass[index], name]))
    : trace.picture[by].map((each) => shortened(view[by][each].name));
  const seriesOf = (colour) => (classes ? ofClass[colourPart(colour, by)] ?? 0 : colourPart(colour, by));
  const references = new Array(8).fill(0);
  cells.colour.forEach((colour, index) => (references[seriesOf(colour)] += cells.count[index]));
  const entries = references.map((total, series) => ({
    series,
    shown: true,
    name: names[series] ?? "all others (point at one for its name)",
    share: total / trace.references,
    paint(context, width, height) {
      context.fillStyle = seriesColour(series);
      context.fillRect(0, 0, 0.55 * width, height);
      drawLabel(context, String(series + 1), 0.8 * width, 0.55 * height, "center");
    },
  }));
  return { entries, seriesOf };
}

function showPicture(trace, view) {
  const { picture } = trace;
  const { cells } = view;
  const { axes, blocksPerRow, placeAt, drawFiles } = pictureAxes(trace, view);
  const limits = { x: trace.references, y: trace.distinct_blocks };
  const cellBlocks = picture.cell_height * blocksPerRow;
  const classifiers = new Map(picture.classes);
  let colouring;
  let dots;

  function chooseColours() {
    colouring = pictureSeries(trace, view, colourBy.value);
    const used = colouring.entries.filter((entry) => entry.share > 0);
    find("#picture-legend").replaceChildren(legend(used, () => plot.redraw(false)));
    used.forEach((entry) => (entry.value.textContent = percent(entry.share)));
  }

  function draw(self) {
    const { x, y } = self.scales;
    const visible = {
      left: x.min / picture.column_width,
      right: x.max / picture.column_width,
      bottom: y.min / cellBlocks,
      top: y.max / cellBlocks,
    };
    const seriesOf = Array.from({ length: COLOURS }, (_, colour) => colouring.seriesOf(colour))
      .map((series) => (colouring.entries[series].shown ? series : -1));
    const inDots = (pixels) => Math.max(1, Math.round(pixels / devicePixelRatio / DOT_PIXELS));
    dots = gatherDots(cells, seriesOf, visible, inDots(self.bbox.width), inDots(self.bbox.height));
    self.ctx.save();
    paintDots(dots, self.ctx, self.bbox);
    drawFiles(self);
    numberSeries(dots, self.ctx, self.bbox);
    self.ctx.restore();
    find("#picture-range").textContent =
      `References ${count(x.min)} to ${count(x.max)}, blocks ${count(y.min)} to ${count(y.max)}`;
  }

  /** The row of a cell's call site or file: from its colour if that has a name, and otherwise from its label. */
  function ownerOf(cell, by, labels) {
    return picture[by][colourPart(cells.colour[cell], by)] ?? labels[cell];
  }

  function describePoint(self) {
    const { left, top } = self.cursor;
    const [x, y] = [left, top].map((pixels) => Math.floor(pixels / DOT_PIXELS));
    const dot = REACH.filter(([across]) => x + across >= 0 && x + across < dots.width)
      .map(([across, down]) => (y + down) * dots.width + x + across)
      .find((each) => dots.total[each] > 0);
    const where = (file) => `Reference ${count(self.posToVal(left, "x"))}, ${placeAt(self.posToVal(top, "y"), file)}`;
    if (dot === undefined) {
      return where();
    }
    const file = ownerOf(dots.cell[dot], "files", cells.file);
    const names = [
      trace.has_contexts && view.sites[ownerOf(dots.cell[dot], "sites", cells.site)].name,
      classifiers.has(colourBy.value) && colouring.entries[dots.series[dot]].name,
      (colourBy.value === "files" || !trace.has_contexts) && view.files[file].name,
    ];
    return `${where(file)}: ${names.filter(Boolean).join(", ")}`;
  }

  function showPointed(self) {
    find("#picture-readout").textContent = self.cursor.left >= 0 && dots
      ? describePoint(self)
      : "Point at a shape for its code and file.";
  }

  const colourBy = control("#colour-by", trace.has_contexts ? "sites" : trace.files === 1 && classifiers.size > 0 ? "race" : "files", () => {
    chooseColours();
    plot.redraw(false);
  });
  [...colourBy.options].forEach((option) => (option.disabled = !(option.value in picture || classifiers.has(option.value))));
  find("#picture-mapped").hidden = trace.total.mapped_reads + trace.total.mapped_writes === 0;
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
  showPointed({ cursor: {} });
  zoomControls(plot, find("#picture-plot"), limits);
}
