// The columns of the tables of call sites, files, threads and slowest calls.

const nameColumn = (title, value) => ({ title, value, className: "text name" });

/** Those that the trace has nothing for are left out, and in a span those that hold only for the whole. */
function usageColumns(trace, view, withBlocks) {
  const { total } = trace;
  const timed = total.time_ns > 0;
  const whole = !view.span;
  const figure = (title, field, format, hint) => ({ title, value: (row) => row.figures[field] || null, format, hint });
  const detail = (title, field, format, hint) => ({ title, value: (row) => row.details[field] || null, format, hint });
  const ratio = (title, part, all, hint) =>
    ({ title, value: ({ details }) => (details[all] > 0 ? details[part] / details[all] : null), format: percent, hint });
  const mean = ({ figures }) => figures.time / figures.calls || null;
  const blocks = whole && withBlocks && bytesRead(total) > 0;
  const cache = blocks && trace.memory.helps;
  return [
    timed && { ...figure("Time", "time", nanos, "In calls of every kind, over all threads"), bar: true },
    whole && { ...detail("Mostly", "main_op", String, `The operation with the most ${timed ? "time" : "calls"}`), className: "text" },
    figure("Calls", "calls", count, "Of every kind: opens, closes and mapped accesses too"),
    bytesRead(total) > 0 && figure("Read", "read", bytes, "By calls and through mappings"),
    view.deviceRead && figure("Device", "device", bytes, "What it made the device read, read-ahead included"),
    bytesWritten(total) > 0 && figure("Written", "written", bytes, "By calls and through mappings"),
    (total.syncs > 0 || bytesWritten(total) > 0)
      && figure("Syncs", "syncs", count, "Calls that wait for written data to reach the device"),
    total.sync_time_ns > 0 && figure("Sync time", "sync_time", nanos),
    metadataCalls(total) > 0 && figure("Metadata", "metadata", count, "Stats, listings and failed opens"),
    whole && total.reads > 0 && detail("Read size", "read_size_p50", bytes, "The median"),
    timed && whole && detail("Latency p99", "latency_p99_ns", nanos, "99% of the calls took no longer"),
    timed && !whole && { title: "Mean latency", value: mean, format: nanos },
    timed && !whole && figure("Longest call", "longest", nanos),
    blocks && ratio("Re\u2011reads", "block_rereads", "block_reads", "Block reads of what was read before and has not changed"),
    cache && ratio("Hit ratio", "hits", "references", `In ${countedCache(trace)}`),
  ].filter(Boolean);
}

function slowestColumns(trace, view, shortPath) {
  return [
    trace.has_contexts && nameColumn("Call site", (call) => call.name),
    { title: "Took", value: (call) => call.duration_ns, format: nanos },
    { title: "At", value: (call) => call.after_ns, format: (time) => clockText(view.timeline, time) },
    { title: "Operation", value: (call) => call.op, className: "text" },
    { title: "Bytes", value: (call) => call.length || null, format: bytes },
    view.deviceRead && { title: "Device", value: (call) => call.device || null, format: bytes },
    { title: "File", value: (call) => shortPath(call.file), className: "text path" },
    { title: "Thread", value: (call) => call.thread || null, className: "text path" },
  ].filter(Boolean);
}
