// What a table's row shows when it is opened.

const STACKS_SHOWN = 3;

const countedCache = ({ study, block_size: blockSize }) =>
  `a cache of ${bytes(study.chosen.capacity_blocks * blockSize)} under ${study.counted_policy}`;

function transfers(row) {
  const parts = [
    row.reads > 0 && `${bytes(row.bytes_read)} in ${counted(row.reads, "read")}, 99% of them up to ${bytes(row.read_size_p99)}`,
    row.writes > 0 && `${bytes(row.bytes_written)} in ${counted(row.writes, "write")}`,
    row.mapped_reads > 0 && `${bytes(row.mapped_bytes_read)} read through mappings`,
    row.mapped_writes > 0 && `${bytes(row.mapped_bytes_written)} written through mappings`,
    row.device_reads > 0 && `${counted(row.device_reads, "read")} made the device read ${bytes(row.device_bytes_read)}`,
    row.syncs > 0 && counted(row.syncs, "sync"),
    row.opens > 0 && counted(row.opens, "open"),
    row.stats > 0 && `${counted(row.stats, "stat")}, of which ${count(row.failed_stats)} failed`,
    row.lists > 0 && counted(row.lists, "listing"),
    row.failed_opens > 0 && counted(row.failed_opens, "failed open"),
    row.bytes_mapped > 0 && `${bytes(row.bytes_mapped)} mapped`,
    row.time_ns > 0 && row.calls > 1 && `half of the calls took up to ${nanos(row.latency_p50_ns)}`,
    row.versions > 1 && `${count(row.versions)} files had this path`,
  ].filter(Boolean);
  return parts.length === 0 ? "" : make("p", {}, `In the whole trace: ${parts.join("; ")}.`);
}

function cacheDetails(trace, row) {
  if (!(row.references > 0)) {
    return "";
  }
  const classes = ["race", "cap"].filter((policy) => row[policy]).map((policy) => {
    const share = row[`${policy}_share`];
    return ` ${policy.toUpperCase()} classes ${share < 0.9 ? `${Math.round(100 * share)}% of them` : "them"} as ${row[policy]}.`;
  });
  return make("p", {}, `Of its ${counted(row.references, "block reference")}, ${percent(row.hits / row.references)}`
    + ` would hit in ${countedCache(trace)}.`, ...classes);
}

const stackText = (view, context) => stackOf(context.stack.map((frame) => view.frames.text[frame]));

/** Of a call site or a context. Takes the contexts that the search and the span leave of it. */
function codeDetails(trace, view, { details }, contexts) {
  const others = details.files > 1 ? ` and ${counted(details.files - 1, "other")}` : "";
  const facts = [
    details.file !== undefined && ["File: ", code(details.file), `${others}.`],
    details.thread && [" Thread: ", code(details.thread), details.several_threads ? " and others." : "."],
    details.signature && [" Signature: ", code(details.signature), "."],
  ];
  const busiest = [...contexts].sort((a, b) => b.figures.time - a.figures.time || b.figures.calls - a.figures.calls);
  const stacks = busiest.slice(0, STACKS_SHOWN).flatMap((context, index) => [
    contexts.length === 1 ? "" : make("p", { className: "hint" }, `Call stack ${index + 1} of ${count(contexts.length)}: `
      + counted(context.figures.calls, "call") + (context.figures.time > 0 ? `, ${nanos(context.figures.time)}` : "")),
    stackText(view, context),
  ]);
  return [transfers(details), make("p", {}, ...facts.filter(Boolean).flat()), cacheDetails(trace, details), ...(trace.has_contexts ? stacks : [])];
}
