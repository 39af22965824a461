// Unpacks a trace's rows and stacks, and sums their calls over a span of time. TableData.java writes them.

const SUMMED = ["calls", "read", "written", "device", "metadata", "syncs", "sync_time", "time"];

async function inflate(base64) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/** Each row knows its range of the cells. A cell holds one row's calls in one interval. */
function rowsOf({ cells, details = [], ...columns }) {
  let end = 0;
  const rows = cells.count.map((size, index) => {
    const row = { cells, first: end, end: (end += size), details: {} };
    Object.keys(columns).forEach((name) => (row[name] = columns[name][index]));
    return row;
  });
  details.forEach((each) => (rows[each.row].details = each));
  return rows;
}

/** The figures of the calls that began from one interval up to another. */
function figuresOf({ cells, first, end }, from = 0, to = Infinity) {
  const sum = { calls: 0, read: 0, written: 0, device: 0, metadata: 0, syncs: 0, sync_time: 0, time: 0, longest: 0 };
  for (let cell = first; cell < end; cell++) {
    if (cells.interval[cell] >= from && cells.interval[cell] < to) {
      SUMMED.forEach((field) => (sum[field] += cells[field][cell]));
      sum.longest = Math.max(sum.longest, cells.longest[cell] || cells.time[cell]);
    }
  }
  return sum;
}

const unpacked = async (data) => (typeof data === "string" ? (await inflate(data)).json() : data);

/** As a stack trace has it. StackData.java writes the parts. */
function frameText(name, source, line) {
  const file = source === true ? `${name.match(/(?:^|\.)(\w+)[\w$]*\.[\w$<>]+$/)?.[1]}.java` : source;
  const place = file + (line > 0 ? `:${line}` : "");
  return name + (file === "" ? place : `(${place})`);
}

/** What the page shows of one trace, and the span of it that is selected. */
async function unpackTrace(trace) {
  const { stacks, timeline, stride, insides, ...tables } = await unpacked(trace.packed);
  const { paths, frames: { name, source, line, alias, owner } } = await unpacked(trace.names);
  const frames = { text: name.map((each, at) => frameText(each, source[at], line[at])), alias: [...alias], owner: [...owner] };
  const [sites, contexts, files, threads] = [tables.sites, tables.contexts, { ...tables.files, name: paths }, tables.threads].map(rowsOf);
  // In the flame graph, a stack ends with a frame for its operation.
  const operations = new Map([...new Set(contexts.map((context) => context.op))].map((op) => {
    frames.alias.push("");
    frames.owner.push(OPERATION);
    return [op, frames.text.push(`[${op}]`) - 1];
  }));
  let newFrame = 0;
  contexts.forEach((context, index) => {
    context.site = sites[context.site];
    (context.site.contexts ??= []).push(context);
    context.stack = stacks[index].map((frame) => (frame < 0 ? newFrame++ : frame));
    context.operation = operations.get(context.op);
    context.name = context.details.name ?? `${context.site.name}, stack ${index + 1}`;
  });
  const listeners = [];
  const view = {
    sites, contexts, files, threads, frames, timeline, stride, insides,
    cells: trace.picture && (await unpackCells(trace.picture.cells)),
    deviceRead: tables.files.cells.device.some(Boolean),
    span: null,
    onSpan: (listener) => listeners.push(listener),

    /** Takes the first interval and the one after the last, both multiples of the stride; or null for all. */
    select(span) {
      view.span = span;
      for (const row of [...sites, ...contexts, ...files, ...threads]) {
        row.figures = span ? figuresOf(row, span[0] / stride, span[1] / stride) : figuresOf(row);
      }
      listeners.forEach((listener) => listener());
    },
  };
  return view;
}
