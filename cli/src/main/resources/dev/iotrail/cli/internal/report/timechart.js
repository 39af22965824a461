// One chart of the timeline: stacked bars, or dots on a logarithmic scale.

function timeChart(host, measure, series, { view, timeOf, intervalAt, selectTimes, labelled }) {
  const { timeline } = view;
  const shown = () => series.filter((each) => each.shown);
  const valuesAt = (at) => shown().map((each) => measure.value(each.intervals[at]));
  const columns = () => Array.from({ length: timeline.intervals }, (_, at) => valuesAt(at));
  const readout = make("span", { className: "hint" });
  const frame = make("div", { role: "img", ariaLabel: `${measure.title} against time` });
  host.append(make("p", { className: "chart-title" }, strong(measure.title), readout), frame);

  function range() {
    if (!measure.dots) {
      return [0, Math.max(...columns().map((values) => values.reduce((a, b) => a + b, 0))) || 1];
    }
    const powers = columns().flat().filter((value) => value > 0).map(Math.log10);
    return powers.length === 0 ? [1, 10] : [10 ** Math.floor(Math.min(...powers)), 10 ** (Math.floor(Math.max(...powers)) + 1)];
  }

  function splits(_, axis, min, max) {
    if (measure.dots) {
      const step = 10 ** Math.ceil(Math.log10(max / min) / 5);
      return Array.from({ length: 6 }, (unused, index) => min * step ** index).filter((value) => value <= 1.01 * max);
    }
    const base = measure.binary ? 2 : 10;
    const power = base ** Math.floor(Math.log(max / 2) / Math.log(base));
    const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => max / each < 4);
    return [0, step, 2 * step, 3 * step].filter((value) => value <= max);
  }

  function draw(plot) {
    const { ctx: context, bbox: box } = plot;
    const x = (interval) => Math.round(plot.valToPos(timeOf(interval), "x", true));
    const y = (value) => plot.valToPos(value, "y", true);
    const styles = shown().map(({ style }) => {
      const colour = style.colour();
      return { ...style, colour: () => colour };
    });
    context.save();
    columns().forEach((values, at) => {
      let below = 0;
      values.forEach((value, index) => {
        if (value > 0 && measure.dots) {
          drawMarker(context, styles[index], (x(at) + x(at + 1)) / 2, y(value), 0.55);
        } else if (value > 0) {
          const height = Math.max(devicePixelRatio, y(below) - y(below + value));
          context.fillStyle = styles[index].colour();
          context.fillRect(x(at), y(below) - height, x(at + 1) - x(at), height);
          below += value;
        }
      });
    });
    if (view.span) {
      const [left, right] = view.span.map((interval) => x(Math.min(interval, timeline.intervals)));
      context.fillStyle = themeColour("--accent");
      [left, right].forEach((edge) => context.fillRect(edge, box.top, devicePixelRatio, box.height));
      context.fillStyle = themeColour("--card");
      context.globalAlpha = 0.72;
      context.fillRect(box.left, 0, left - box.left, box.top + box.height);
      context.fillRect(right + devicePixelRatio, 0, box.left + box.width - right, box.top + box.height);
    }
    context.restore();
  }

  function showValues(plot) {
    const at = Math.min(timeline.intervals - 1, Math.floor(intervalAt(plot.posToVal(plot.cursor.left, "x"))));
    if (!(plot.cursor.left >= 0 && at >= 0)) {
      readout.textContent = "";
      return;
    }
    const parts = valuesAt(at).flatMap((value, index) => (value > 0 ? [`${shown()[index].name} ${measure.format(value)}`] : []));
    readout.textContent = `${spanText(timeline, [at, at + 1])}: ${parts.join("; ") || "none"}`;
  }

  function select(plot) {
    const { left, width } = plot.select;
    if (width > 0) {
      plot.setSelect({ left: 0, width: 0 }, false);
      selectTimes(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
    }
  }

  const limits = [timeOf(0), timeOf(timeline.intervals)];
  const tick = (time, step) => (limits[1] >= 1e9 && step >= 1e6 ? `${time / 1e9} s` : `${time / 1e6} ms`);
  const plot = addPlot({
    height: labelled ? 124 : 100,
    padding: [8, 24, labelled ? 0 : 8, 6],
    cursor: { y: false, points: { show: false }, drag: { x: true, y: false, setScale: false }, sync: { key: "timeline" } },
    scales: { x: { time: false, range: () => limits }, y: { range, ...(measure.dots && { distr: 3, log: 10 }) } },
    axes: [
      themedAxis(undefined, {
        size: labelled ? 32 : 0,
        space: 80,
        ticks: { show: false },
        values: (_, all, axis, space, step) => all.map((time) => (labelled ? tick(time, step) : "")),
      }),
      themedAxis(undefined, { size: 88, splits, filter: (_, all) => all, values: (_, all) => all.map(measure.format) }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw], setCursor: [showValues], setSelect: [select] },
  }, [limits, [1, 1]], frame);
  plot.over.addEventListener("dblclick", () => view.select(null));
  return { refresh: () => plot.setData(plot.data) };
}
