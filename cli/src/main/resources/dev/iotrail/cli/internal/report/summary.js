// The totals, the findings and the blind spots.

const bytesRead = (usage) => usage.bytes_read + usage.mapped_bytes_read;
const bytesWritten = (usage) => usage.bytes_written + usage.mapped_bytes_written;
const bytesMoved = (usage) => bytesRead(usage) + bytesWritten(usage);
const metadataCalls = (usage) => usage.stats + usage.lists + usage.failed_opens;
const isWhole = (trace) => trace.complete && trace.dropped === 0 && trace.folded_contexts === 0 && trace.folded_files === 0;

function showCaveat(trace) {
  const large = trace.blind_spots.slice(0, trace.large_blind_spots);
  find("#caveat").hidden = large.length === 0 && isWhole(trace);
  find("#caveat").append(...large.map((spot) => make("p", {}, spot)), make("p", {},
    "The figures below leave something out: see ", make("a", { href: "#blind-spots" }, "what this trace cannot show"), "."));
}

function showTotals(trace) {
  const { total } = trace;
  const calls = (plain, mapped) => counted(plain, "call") + (mapped > 0 ? `, ${count(mapped)} mapped` : "");
  const tiles = [
    ["Read", bytes(bytesRead(total)), calls(total.reads, total.mapped_reads)],
    total.device_bytes_read !== null && bytesRead(total) > 0
      && ["Read by the device", bytes(total.device_bytes_read), `for ${counted(total.device_reads, "read")}`],
    ["Written", bytes(bytesWritten(total)), calls(total.writes, total.mapped_writes)],
    metadataCalls(total) > 0
      && ["Metadata calls", count(metadataCalls(total)), `${count(total.failed_stats + total.failed_opens)} failed`],
    ["Distinct data", bytes(trace.distinct_blocks * trace.block_size), counted(trace.distinct_blocks, "block")],
    total.time_ns > 0 && ["Time in calls", nanos(total.time_ns), `over ${nanos(trace.span_ns)}`],
    ["Files", count(trace.files), counted(trace.events, "event")],
    trace.has_contexts && ["Contexts", count(trace.contexts), "distinct call stacks"],
  ];
  find("#totals").append(...tiles.filter(Boolean).map(([name, figure, note]) =>
    make("div", {}, make("dt", {}, name), make("dd", {}, figure), make("dd", { className: "hint" }, note))));
}

/** Sets the frames in a sentence in code type. */
function withFrames(sentence) {
  return sentence.split(/([\w$.<>]+\([\w$.]+:\d+\))/).map((part, index) => (index % 2 ? code(part) : part));
}

function findingCard(finding, index) {
  const share = finding.saving < 0.001 ? "under 0.1%" : percent(finding.saving);
  const saving = make("span", { className: "saving" }, "would save ", strong(share), " of the I/O");
  const stacks = finding.contexts > 1 ? `the busiest of ${counted(finding.contexts, "call stack")}` : "the call stack";
  return make("li", { className: "card" },
    make("h3", {}, `${index + 1}. ${finding.title}`, saving),
    make("p", {}, ...withFrames(finding.text)),
    make("p", {}, strong("What to do: "), finding.advice),
    make("details", {},
      make("summary", {}, finding.stack.length > 0 ? `The file's path and ${stacks}` : "The file's path"),
      stackOf([finding.file, ...finding.stack.map((frame) => `  at ${frame}`)])));
}

function showFindings(trace) {
  find("#findings ol").append(...trace.findings.map(findingCard));
  find("#no-findings").hidden = trace.findings.length > 0;
  if (trace.leaders.length === 0) {
    return;
  }
  const [byBytes, byTime] = trace.leaders;
  const addLeader = (title, site, value, total, format) => {
    if (trace.has_contexts && total > 0) {
      const figures = ` \u2013 ${format(value)} (${percent(value / total)})`;
      find("#leaders").append(make("dt", {}, title), make("dd", {}, code(site.name), figures));
    }
  };
  addLeader("Most bytes", byBytes, bytesMoved(byBytes), bytesMoved(trace.total), bytes);
  addLeader("Most time", byTime, byTime.time_ns, trace.total.time_ns, nanos);
}

function showBlindSpots(trace) {
  const spots = [...trace.blind_spots, ...trace.warnings];
  if (spots.length === 0) {
    spots.push("Nothing that matters is known to be missing.");
  }
  find("#blind-spots ul").append(...spots.map((spot) => make("li", {}, spot)));
}
