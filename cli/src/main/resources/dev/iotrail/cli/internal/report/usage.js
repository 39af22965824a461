// The tables of contexts and files.

const FIRST_ROWS = 12;

function usageColumns(trace) {
  const figure = (title, field, format, hint) => ({ title, value: (row) => row[field] || null, format, hint });
  const ratio = (title, part, whole, hint) =>
    ({ title, value: (row) => (row[whole] > 0 ? row[part] / row[whole] : null), format: percent, hint });
  const verdict = (title, field) => ({
    title,
    className: "text",
    value: (row) => row[field] ?? null,
    format: (name, row) => (row[`${field}_share`] < 0.9 ? `${name} ${Math.round(100 * row[`${field}_share`])}%` : name),
    hint: `The class that ${title} gave most references, with its share if that is under 90%`,
  });
  const times = [
    figure("Time", "time_ns", nanos),
    figure("Latency p50", "latency_p50_ns", nanos),
    figure("Latency p99", "latency_p99_ns", nanos),
  ];
  return [
    { title: "Bytes", value: (row) => bytesMoved(row) || null, format: bytes, hint: "Read and written" },
    figure("Calls", "calls", count, "Of every kind, opens and closes too"),
    ...(trace.total.device_bytes_read > 0 ? [figure("Device", "device_bytes_read", bytes, "What it made the device read")] : []),
    figure("Read size", "read_size_p50", bytes, "The median"),
    ...(trace.total.time_ns > 0 ? times : []),
    ratio("Re\u2011reads", "block_rereads", "block_reads", "Block reads of what was read before and has not changed"),
    ratio("Hit ratio", "hits", "references"),
    verdict("RACE", "race"),
    verdict("CAP", "cap"),
  ];
}

function transfers(row) {
  const parts = [
    row.reads > 0 && `${bytes(row.bytes_read)} in ${counted(row.reads, "read")}, 99% of them up to ${bytes(row.read_size_p99)}`,
    row.writes > 0 && `${bytes(row.bytes_written)} in ${counted(row.writes, "write")}`,
    row.mapped_reads > 0 && `${bytes(row.mapped_bytes_read)} read through mappings`,
    row.mapped_writes > 0 && `${bytes(row.mapped_bytes_written)} written through mappings`,
    row.stats > 0 && `${counted(row.stats, "stat")}, of which ${count(row.failed_stats)} failed`,
    row.lists > 0 && counted(row.lists, "listing"),
    row.failed_opens > 0 && counted(row.failed_opens, "failed open"),
    row.bytes_mapped > 0 && `${bytes(row.bytes_mapped)} mapped`,
  ];
  return make("p", {}, `${parts.filter(Boolean).join("; ") || "No reads or writes"}.`);
}

function contextDetails(row, frames) {
  const others = row.files > 1 ? ` and ${counted(row.files - 1, "other")}` : "";
  const thread = row.thread ? [" Thread: ", code(row.thread), row.several_threads ? " and others." : "."] : [];
  return [
    transfers(row),
    make("p", {}, "File: ", code(row.file), `${others}.`, ...thread, " Signature: ", code(row.context), "."),
    row.stack.length > 0 ? stackOf(row.stack.map((frame) => frames[frame])) : "",
  ];
}

/** The folder that all paths share, with its last slash; empty if that would save little. */
function sharedFolder(paths) {
  let folder = paths[0]?.replace(/[^/]*$/, "") ?? "";
  while (!paths.every((path) => path.startsWith(folder))) {
    folder = folder.replace(/[^/]*\/$/, "");
  }
  return folder.length > 1 ? folder : "";
}

function showUsage(trace) {
  const { contexts, files, frames } = trace.tables;
  const chosen = trace.study?.chosen;
  find("#usage-basis").textContent = "A context is one call stack, named by its first frame outside the JDK and the"
    + " callers that set it apart. Click a name for more, and a heading to sort."
    + (chosen ? ` Hit ratios and misses are for ${bytes(chosen.capacity_blocks * trace.block_size)} under ${chosen.policy}.` : "");

  function show(host, rows, all, title, name, more) {
    const columns = [{ title, value: name, className: "text name" }, ...usageColumns(trace)];
    sortableTable(host, columns, rows, { sortBy: 1, more, firstRows: FIRST_ROWS });
    if (all > rows.length) {
      const note = `These are the busiest of ${count(all)} by bytes, calls or time. `;
      host.append(make("p", { className: "hint" }, note, code("iotrail info --format json"), " has them all."));
    }
  }

  const folder = sharedFolder(files.map((file) => file.path));
  if (folder) {
    find("#file-table").append(make("p", { className: "hint" }, "In ", code(folder)));
  }
  show(find("#context-table"), contexts, trace.contexts, "Context < its callers", (row) => row.name,
    (row) => contextDetails(row, frames));
  show(find("#file-table"), files, trace.files, "File", (row) => row.path.slice(folder.length),
    (row) => [transfers(row), code(row.path)]);
}
