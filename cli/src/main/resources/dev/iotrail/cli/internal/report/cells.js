// The picture's cells: unpacking them, and painting those in view. DensityGrid.java writes them.

const COLOURS = 2 ** 15;
const COLUMN = COLOURS * 2 ** 14;

async function unpackCells(base64) {
  const data = new Uint8Array(await (await inflate(base64)).arrayBuffer());
  let at = 0;
  const nextNumber = () => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (data[at] & 127) * scale;
      if (data[at++] < 128) {
        return value;
      }
    }
  };
  const changed = (before = 0) => {
    const change = nextNumber();
    return before + (change % 2 ? -1 : 1) * Math.floor(change / 2);
  };
  const cells = { column: [], row: [], colour: [], count: [], site: [], file: [] };
  for (let key = 0; at < data.length;) {
    key += nextNumber();
    cells.column.push(Math.floor(key / COLUMN));
    cells.row.push(Math.floor((key % COLUMN) / COLOURS));
    cells.colour.push(key % COLOURS);
    cells.count.push(nextNumber());
    cells.site.push(changed(cells.site.at(-1)));
    cells.file.push(changed(cells.file.at(-1)));
  }
  return cells;
}

/**
 * Sums the cells into a grid of dots. Each dot gets its total, the series that wins a vote among its
 * references, and that series' fullest cell. The view is in columns and rows, and seriesOf[colour] is -1 for what is hidden.
 */
function gatherDots(cells, seriesOf, view, width, height) {
  const size = width * height;
  const dots = { width, height, total: new Float64Array(size), series: new Uint8Array(size), cell: new Uint32Array(size) };
  const lead = new Float32Array(size);
  const xScale = width / (view.right - view.left);
  const yScale = height / (view.top - view.bottom);
  for (let i = 0; i < cells.count.length; i++) {
    const series = seriesOf[cells.colour[i]];
    const x0 = Math.floor((cells.column[i] - view.left) * xScale);
    const y0 = Math.floor((cells.row[i] - view.bottom) * yScale);
    const x1 = Math.min(width, Math.max(x0 + 1, Math.floor((cells.column[i] + 1 - view.left) * xScale)));
    const y1 = Math.min(height, Math.max(y0 + 1, Math.floor((cells.row[i] + 1 - view.bottom) * yScale)));
    for (let y = Math.max(0, y0); y < y1 && series >= 0; y++) {
      for (let x = Math.max(0, x0); x < x1; x++) {
        const dot = (height - 1 - y) * width + x;
        dots.total[dot] += cells.count[i];
        lead[dot] += dots.series[dot] === series ? cells.count[i] : -cells.count[i];
        const overtakes = lead[dot] < 0 || dots.total[dot] === cells.count[i];
        if (overtakes) {
          dots.series[dot] = series;
          lead[dot] = Math.abs(lead[dot]);
        }
        if (overtakes || (dots.series[dot] === series && cells.count[i] > cells.count[dots.cell[dot]])) {
          dots.cell[dot] = i;
        }
      }
    }
  }
  return dots;
}

function paintDots(dots, context, box) {
  const palette = Array.from({ length: 8 }, (_, series) =>
    seriesColour(series).match(/\w\w/g).map((hex) => parseInt(hex, 16)));
  const most = Math.log(dots.total.reduce((a, b) => Math.max(a, b), 1));
  const image = new ImageData(dots.width, dots.height);
  dots.total.forEach((total, dot) => {
    if (total > 0) {
      image.data.set(palette[dots.series[dot]], 4 * dot);
      image.data[4 * dot + 3] = most === 0 ? 255 : 130 + (125 * Math.log(total)) / most;
    }
  });
  const layer = make("canvas", { width: dots.width, height: dots.height });
  layer.getContext("2d").putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(layer, box.left, box.top, box.width, box.height);
}

/** Writes each series' number beside a few of its dots, so that colour is not the only clue. */
function numberSeries(dots, context, box) {
  const bySeries = Array.from({ length: 8 }, () => []);
  for (let x = 0; x < dots.width; x++) {
    for (let dot = x; dot < dots.total.length; dot += dots.width) {
      if (dots.total[dot] > 0) {
        bySeries[dots.series[dot]].push(dot);
      }
    }
  }
  if (bySeries.filter((won) => won.length > 0).length < 2) {
    return;
  }
  bySeries.forEach((won, series) => {
    const labels = won.length > 300 ? 3 : won.length > 20 ? 1 : 0;
    for (let label = 0; label < labels; label++) {
      const dot = won[Math.floor((won.length * (label + 0.4)) / labels)];
      const x = box.left + ((dot % dots.width) * box.width) / dots.width;
      const y = box.top + (Math.floor(dot / dots.width) * box.height) / dots.height;
      drawLabel(context, String(series + 1), x - 3 * devicePixelRatio, y - 6 * devicePixelRatio, "right");
    }
  });
}
