// The verdict, the totals, the findings and the blind spots.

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

function showVerdict(trace) {
  const [first, rest = ""] = trace.verdict.split(/(?<=\.) (.*)/s);
  find("#verdict").append(strong(first), " ", ...withFrames(rest));
  if (trace.memory.helps) {
    find("#summary .card").append(make("p", {}, trace.memory_answer, " ", make("a", { href: "#advice" }, "What to try")));
  }
}

function showTotals(trace) {
  const { total } = trace;
  const calls = (plain, mapped) => [
    (plain > 0 || mapped === 0) && counted(plain, "call"),
    mapped > 0 && `${count(mapped)}\u00a0mapped`,
  ].filter(Boolean).join(", ");
  const tiles = [
    total.time_ns > 0 && ["Time in calls", nanos(total.time_ns), "over all threads"],
    ["Read", bytes(bytesRead(total)), calls(total.reads, total.mapped_reads)],
    total.device_bytes_read !== null && bytesRead(total) > 0 && ["From the device", bytes(total.device_bytes_read),
      total.device_reads > 0 ? `for ${counted(total.device_reads, "read")}` : total.device_bytes_read > 0 ? "not for reads" : "all was in memory"],
    ["Written", bytes(bytesWritten(total)), calls(total.writes, total.mapped_writes)],
    total.syncs > 0 && ["Syncs", count(total.syncs), total.sync_time_ns > 0 ? `took ${nanos(total.sync_time_ns)}` : ""],
    metadataCalls(total) > 0
      && ["Stats, listings", count(total.stats + total.lists), `${count(total.failed_stats)} failed`],
    total.opens + total.failed_opens > 0
      && ["Opens", count(total.opens + total.failed_opens), `${count(total.failed_opens)} failed`],
    ["Files", count(trace.files), trace.distinct_blocks > 0 ? `${bytes(trace.distinct_blocks * trace.block_size)} used` : ""],
  ];
  find("#totals").append(...tiles.filter(Boolean).map(([name, figure, note]) =>
    make("div", {}, make("dt", {}, name), make("dd", {}, figure), make("dd", { className: "hint" }, note))));
}

/** Sets the frames in a sentence in code type. */
function withFrames(sentence) {
  return sentence.split(/([\w$.<>]+\([\w$.]+:\d+\))/).map((part, index) => (index % 2 ? code(part) : part));
}

function savingOf(finding) {
  const share = `${smallPercent(finding.saving)} of the I/O`;
  if (finding.saving_ns === null) {
    return ["would save ", strong(share)];
  }
  return finding.saving_ns > 0 ? ["would save about ", strong(nanos(finding.saving_ns)), `, ${share} time`] : [];
}

function searchLink(text, section, field, query) {
  return make("a", { href: section, onclick: () => setControl(field, query) }, text);
}

function findingCard(finding, index) {
  const stacks = finding.contexts > 1 ? `the busiest of ${counted(finding.contexts, "call stack")}` : "the call stack";
  const links = finding.stack.length === 0 ? [] : [
    searchLink("Find in the tables", "#usage", "#usage-search", finding.call_site),
    searchLink("Find in the flame graph", "#flame", "#flame-search", finding.call_site),
  ];
  return make("li", { className: "card" },
    make("h3", {}, `${index + 1}. ${finding.title}`, make("span", { className: "saving" }, ...savingOf(finding))),
    make("p", {}, ...withFrames(finding.text)),
    make("p", {}, strong("What to do: "), ...withFrames(finding.advice)),
    make("p", { className: "links" }, ...links),
    make("details", {},
      make("summary", {}, finding.stack.length > 0 ? `The file's path and ${stacks}` : "The file's path"),
      stackOf([finding.file, ...finding.stack.map((frame) => `  at ${frame}`)])));
}

function showFindings(trace) {
  find("#findings ol").append(...trace.findings.map(findingCard));
  find("#no-findings").hidden = trace.findings.length > 0;
}

function showBlindSpots(trace) {
  const spots = [...trace.blind_spots, ...trace.warnings];
  if (spots.length === 0) {
    spots.push("Nothing that matters is known to be missing.");
  }
  find("#blind-spots ul").append(...spots.map((spot) => make("li", {}, spot)));
}
