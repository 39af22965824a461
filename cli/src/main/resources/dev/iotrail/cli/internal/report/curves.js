// Miss ratio and estimated time against cache size.

const MOST_POLICIES_SHOWN = 7;

/** One line for each policy. If there are many, only the best are shown at first. */
function policyLines(trace, figure) {
  const { curves, chosen } = trace.study;
  const policies = [...new Set(curves.map((result) => result.policy))];
  const resultsOf = (policy) => curves.filter((result) => result.policy === policy);
  const misses = (policy) => resultsOf(policy).reduce((sum, result) => sum + result.misses, 0);
  const best = [...policies].sort((a, b) => misses(a) - misses(b));
  const shown = [...new Set(["lru", chosen.policy, ...best])].slice(0, MOST_POLICIES_SHOWN);
  const styled = [...new Set([...policies.filter((policy) => shown.includes(policy)), ...policies])]
    .filter((policy) => policy !== "opt");
  return policies.map((policy) => ({
    name: policy,
    shown: shown.includes(policy),
    style: policy === "opt" ? { ...plainStyle("--text", [2, 3]), corners: 6, turn: 0 } : lineStyle(styled.indexOf(policy)),
    points: resultsOf(policy)
      .map((result) => [result.capacity_blocks * trace.block_size, figure(result)])
      .sort(([a], [b]) => a - b),
  }));
}

function linesAsTable(host, lines, format) {
  const sizes = lines[0].points.map(([size]) =>
    ({ title: bytes(size), value: (line) => line.points.find(([x]) => x === size)?.[1] ?? null, format }));
  sortableTable(host, [{ title: "Policy", value: (line) => line.name, className: "text" }, ...sizes], lines);
}

function showMissRatios(trace) {
  const { memory, study, block_size: blockSize, references } = trace;
  const lines = policyLines(trace, (result) => result.misses / references);
  linesAsTable(find("#miss-table"), lines, percent);

  const simulated = lines[0].points;
  const exact = memory.lru_curve.map((point) => [point.capacity_blocks * blockSize, point.misses / references]);
  const from = Math.max(blockSize, simulated[0][0] / 2);
  const to = 1.25 * Math.max(simulated.at(-1)[0], exact.at(-1)[0]);
  const atEdge = (size) => [size, exact.findLast(([x]) => x <= size)[1]];
  const points = [atEdge(from), ...exact.filter(([x]) => x > from), ...simulated, atEdge(to)];
  lines[0] = { ...lines[0], style: { ...lines[0].style, corners: 0 }, points: points.sort(([a], [b]) => a - b) };
  const floor = memory.first_misses / references;
  lines.push({ name: "first misses", shown: true, style: plainStyle("--faint", [12, 5]), points: [[from, floor], [to, floor]] });

  const noteAt = (result, label, stem) =>
    ({ x: result.capacity_blocks * blockSize, y: result.misses / references, label, stem });
  const notes = memory.knees.map((knee) => noteAt(knee, "knee", false));
  const advice = study.recommendation;
  const advised = advice && lines.find((line) => line.name === advice.policy)?.points.findLast(([x]) => x <= advice.bytes);
  if (advised) {
    notes.push({ x: advice.bytes, y: advised[1], label: `try ${bytes(advice.bytes)}, ${advice.policy}`, stem: true });
  }
  const format = (share) => `${Number((100 * share).toPrecision(3))}%`;
  lineChart(find("#miss-chart"), lines, { label: "Miss ratio", format, height: 360, notes });
}

function showSampling({ study }) {
  const oneIn = Math.max(...study.curves.map((result) => result.sampled_one_in));
  const sentences = [
    oneIn > 1 && `Hit ratios other than LRU's are estimated from a sample of as few as 1 block in ${count(oneIn)},`
      + " and as a rule are within one point. ",
    study.left_out.length > 0 && `The trace is too long to try ${study.left_out.join(", ")} quickly. `,
  ].filter(Boolean);
  if (sentences.length > 0) {
    find("#sampled").append(...sentences, code("iotrail report --sample 100%"), " simulates every block.");
  }
}

function showTimes(trace) {
  const { study } = trace;
  if (!study.timed) {
    find("#device").append("Times for each policy need every block: ", code("--device ssd"), " adds them, and takes longer.");
    find("#time-table").parentElement.hidden = true;
    return;
  }
  const lines = policyLines(trace, (result) => result.io_seconds);
  if (study.read_ahead_curve.length > 0) {
    lines.push({
      name: `${study.chosen.policy} with read-ahead ${study.read_ahead_curve[0].read_ahead}`,
      shown: true,
      style: { ...lineStyle(6), dash: [], corners: 4 },
      points: study.read_ahead_curve.map((result) => [result.capacity_blocks * trace.block_size, result.io_seconds]),
    });
  }
  find("#device").append("The time spent waiting for reads if every miss went to the device ", code(study.device),
    ". These are estimates from a model; ", code("--device"), " chooses another.");
  lineChart(find("#time-chart"), lines, { label: "Estimated I/O time", format: seconds, height: 280 });
  linesAsTable(find("#time-table"), lines, seconds);
}
