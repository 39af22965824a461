// Time in calls, throughput, latency and device reads against time, by operation. Dragging selects a span.

const ACTIVITIES = {
  READS: "reads",
  SYNCS: "syncs",
  WRITES: "writes",
  MAPPED: "mapped access",
  OPENS: "open, close and so on",
  METADATA: "stat, list, failed open",
};

/** A time on the trace's clock, with enough digits to tell one interval from the next. */
function clockText({ start_ns: start, intervals, interval_ns: step }, sinceFirstCall) {
  const [unit, name] = start + intervals * step >= 1e9 ? [1e9, "s"] : [1e6, "ms"];
  return `${((start + sinceFirstCall) / unit).toFixed(Math.max(0, Math.ceil(Math.log10(unit / step))))} ${name}`;
}

const spanText = (timeline, span) => span.map((interval) => clockText(timeline, interval * timeline.interval_ns)).join(" to ");

function timelineSeries(timeline) {
  return rowsOf({ cells: timeline.cells, kind: timeline.activities, busy: timeline.busy }).map((row) => {
    const style = lineStyle(Object.keys(ACTIVITIES).indexOf(row.kind));
    return {
      name: ACTIVITIES[row.kind],
      shown: true,
      style,
      total: figuresOf(row),
      intervals: row.busy.map((busy, at) => ({ ...figuresOf(row, at, at + 1), busy })),
      paint(context, width, height) {
        context.fillStyle = style.colour();
        context.fillRect(0, 0, 0.5 * width, height);
        drawMarker(context, style, 0.78 * width, height / 2);
      },
    };
  });
}

/** The charts that have something to show. Each gives a series' value in an interval. */
function timelineMeasures({ total }, { interval_ns: step }) {
  const perSecond = (amount) => (amount * 1e9) / step;
  const rate = (value) => (value === 0 ? "0" : `${bytes(value)}/s`);
  const mean = () => find("#latency-kind").value === "mean";
  return [
    total.time_ns > 0 && {
      title: "Time in calls (100% is one thread that does nothing else)",
      value: (figures) => figures.busy / step,
      format: (share) => `${Number((100 * share).toPrecision(3))}%`,
    },
    bytesMoved(total) > 0 && { title: "Throughput", value: (figures) => perSecond(figures.read + figures.written), format: rate, binary: true },
    total.time_ns > 0 && {
      title: "Latency",
      value: (figures) => (mean() ? figures.time / (figures.calls || 1) : figures.longest),
      format: nanos,
      dots: true,
    },
    { title: "Device reads", value: (figures) => perSecond(figures.device), format: rate, binary: true },
  ].filter(Boolean);
}

function showTimeline(trace, view) {
  const { timeline, stride } = view;
  const series = timelineSeries(timeline);
  const timeOf = (interval) => timeline.start_ns + interval * timeline.interval_ns;
  const intervalAt = (time) => (time - timeline.start_ns) / timeline.interval_ns;
  const bounds = [find("#span-from"), find("#span-to")];

  /** Widens these times to whole intervals of the tables. */
  function selectTimes(...times) {
    const last = Math.ceil(timeline.intervals / stride);
    // The margin keeps a time that was rounded for display in its interval.
    const [low, high] = times.sort((a, b) => a - b).map((time) => intervalAt(time) / stride);
    const from = Math.max(0, Math.min(last - 1, Math.floor(low + 0.01)));
    const to = Math.min(last, Math.max(from + 1, Math.ceil(high - 0.01)));
    view.select(from === 0 && to === last ? null : [from * stride, to * stride]);
  }

  function showSpan() {
    const digits = Math.max(0, Math.ceil(Math.log10(1e9 / timeline.interval_ns))) + 2;
    (view.span ?? [0, timeline.intervals]).forEach((interval, end) =>
      (bounds[end].value = Number((timeOf(interval) / 1e9).toFixed(digits))));
    find("#span").hidden = !view.span;
    find("#span-text").textContent = view.span ? spanText(timeline, view.span) : "";
    keep("span", view.span);
  }

  const refresh = () => charts.forEach((chart) => chart.refresh());
  control("#latency-kind", "longest", refresh);
  const measures = timelineMeasures(trace, timeline).filter((measure) =>
    series.some((each) => each.intervals.some((figures) => measure.value(figures) > 0)));
  const charts = measures.map((measure) => timeChart(find("#timeline-charts"), measure, series, {
    view, timeOf, intervalAt, selectTimes, labelled: measure === measures.at(-1),
  }));
  find("#latency-choice").hidden = !measures.some((measure) => measure.dots);
  find("#timeline-legend").append(legend(series, refresh));
  find("#timeline-mapped").hidden = !timeline.activities.includes("MAPPED");
  if (trace.total.time_ns > 0) {
    find("#timeline-legend .legend").prepend(make("span", { className: "hint" }, "Share of the time:"));
    series.forEach((each) => (each.value.textContent = percent(each.total.time / trace.total.time_ns)));
  }
  if (trace.total.device_bytes_read === null) {
    find("#timeline-device").textContent = `The trace cannot tell which ${view.deviceRead ? "other " : ""}reads reached the device.`;
  } else if (!view.deviceRead && bytesRead(trace.total) > 0) {
    find("#timeline-device").textContent = "No read reached the device: all came from Linux's page cache.";
  }
  for (const bound of bounds) {
    bound.addEventListener("change", () => selectTimes(...bounds.map((each) => 1e9 * Number(each.value))));
  }
  find("#span-clear").onclick = () => view.select(null);
  view.onSpan(showSpan);
  view.onSpan(refresh);
  showSpan();
}
