// A line chart against cache size. A line is {name, points: [[bytes, y]], shown, style}. Lines differ in
// dash and marker as well as in colour.

const DASHES = [[], [8, 4], [2, 3], [10, 3, 2, 3], [5, 5], [16, 3]];
const MARKER_CORNERS = [24, 4, 3, 4, 3, 5];

function lineStyle(index) {
  return {
    colour: () => seriesColour(index),
    dash: DASHES[index % DASHES.length],
    corners: MARKER_CORNERS[index % MARKER_CORNERS.length],
    turn: index % MARKER_CORNERS.length < 3 ? 0 : 0.5,
  };
}

const plainStyle = (colour, dash) => ({ colour: () => themeColour(colour), dash, corners: 0 });

function drawMarker(context, style, x, y, scale = 1) {
  const radius = scale * (style.corners === 3 ? 5.5 : style.corners === 4 ? 5 : 4) * devicePixelRatio;
  context.beginPath();
  for (let corner = 0; corner < style.corners; corner++) {
    const angle = (2 * Math.PI * (corner + style.turn)) / style.corners;
    context.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
  context.fillStyle = style.colour();
  context.fill();
}

function paintLineSample(style, context, width, height) {
  context.strokeStyle = style.colour();
  context.lineWidth = 2 * devicePixelRatio;
  context.setLineDash(style.dash.map((length) => length * devicePixelRatio));
  context.beginPath();
  context.moveTo(0, height / 2);
  context.lineTo(width, height / 2);
  context.stroke();
  drawMarker(context, style, width / 2, height / 2);
}

/** Draws the lines' markers, and a labelled ring at each of `notes`, which are {x, y, label, stem}. */
function decorate(plot, lines, notes) {
  const { ctx: context, bbox: box } = plot;
  const visible = (x) => x >= plot.scales.x.min && x <= plot.scales.x.max;
  const place = (x, y) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
  context.save();
  for (const line of lines.filter((each) => each.shown && each.style.corners > 0)) {
    line.points.filter(([x]) => visible(x)).forEach((point) => drawMarker(context, line.style, ...place(...point)));
  }
  for (const note of notes.filter(({ x }) => visible(x))) {
    const [x, y] = place(note.x, note.y);
    const ring = (note.stem ? 9 : 6) * devicePixelRatio;
    const below = !note.stem && box.top + box.height - y > 44 * devicePixelRatio;
    const way = below ? 1 : -1;
    const end = Math.max(box.top + ring, y + way * (note.stem ? 80 : 26) * devicePixelRatio);
    context.setLineDash([]);
    context.strokeStyle = themeColour("--text");
    context.lineWidth = devicePixelRatio;
    context.beginPath();
    context.arc(x, y, ring, 0, 2 * Math.PI);
    context.moveTo(x, y + way * ring);
    context.lineTo(x, end);
    context.stroke();
    const align = note.stem && x > box.left + box.width - 60 * devicePixelRatio ? "right" : "center";
    drawLabel(context, note.label, x, end + way * 8 * devicePixelRatio, align);
  }
  context.restore();
}

function powersOfTwo(plot, axis, min, max) {
  const doublings = Math.log2(max / min);
  const step = doublings < 2 ? doublings / 6 : Math.ceil((doublings * 70) / plot.width);
  const splits = [];
  for (let power = doublings < 2 ? Math.log2(min) : Math.ceil(Math.log2(min)); 2 ** power <= max; power += step) {
    splits.push(2 ** power);
    if (step === 0) {
      break;
    }
  }
  return splits;
}

/** The line's value at a size. Only a line without markers is known between its points. */
function valueAt(line, size) {
  const point = line.points.findLast(([x]) => (line.style.corners > 0 ? x === size : x <= size));
  return point?.[1];
}

function lineChart(host, lines, { label, format, height, notes = [] }) {
  const sizes = [...new Set(lines.flatMap((line) => line.points.map(([x]) => x)))].sort((a, b) => a - b);
  const marked = lines.filter((line) => line.style.corners > 0).flatMap((line) => line.points.map(([x]) => x));
  const columns = lines.map((line) => {
    const values = new Map(line.points);
    return sizes.map((size) => values.get(size) ?? null);
  });
  const frame = make("div", { className: "plot", role: "img", ariaLabel: `${label} against cache size` });
  const readout = make("span", { className: "hint" });
  const entries = lines.map((line) =>
    Object.assign(line, { paint: (...canvas) => paintLineSample(line.style, ...canvas) }));
  const key = legend(entries, (index) => plot.setSeries(index + 1, { show: lines[index].shown }));
  key.append(readout);
  host.append(frame, key);

  function showValues({ cursor }) {
    const pointed = cursor.left >= 0 && cursor.idx !== null ? plot.posToVal(cursor.left, "x") : null;
    const near = marked.find((x) => Math.abs(plot.valToPos(x, "x") - cursor.left) < 14);
    const size = pointed === null ? null : (near ?? sizes[cursor.idx]);
    readout.textContent = size === null ? "" : `at ${bytes(size)}`;
    for (const line of lines) {
      const value = size === null ? undefined : valueAt(line, size);
      line.value.textContent = value === undefined ? "" : format(value);
    }
  }

  const plot = addPlot({
    height,
    padding: [10, 30, 0, 6],
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { time: false, distr: 3, log: 2, range: (_, min, max) => (min < max ? [min, max] : [min / 2, max * 2]) },
      y: { range: (_, min, max) => [0, (max || 1) * 1.04] },
    },
    axes: [
      themedAxis("Cache size", { splits: powersOfTwo, filter: (_, all) => all, values: (_, all) => all.map(bytes), size: 28 }),
      themedAxis(label, { values: (_, all) => all.map(format), size: 64 }),
    ],
    series: [{}, ...lines.map((line) => ({
      show: line.shown,
      stroke: line.style.colour,
      dash: line.style.dash.map((length) => length * devicePixelRatio),
      width: 2,
      spanGaps: true,
      points: { show: false },
    }))],
    hooks: { draw: [(self) => decorate(self, lines, notes)], setCursor: [showValues] },
  }, [sizes, ...columns], frame);
}
