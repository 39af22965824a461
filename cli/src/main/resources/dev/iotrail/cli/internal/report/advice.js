// The recommended cache, and the comparison of read-ahead choices.

function showAdvice(trace) {
  const advice = trace.study?.recommendation;
  if (!advice) {
    const [verdict, reason] = trace.memory.text.split(/:(.*)/);
    find("#verdict").append(strong(`${verdict}:`), reason);
    return;
  }
  const atSize = (policy) => trace.study.curves.find((result) =>
    result.policy === policy && result.capacity_blocks === trace.study.chosen.capacity_blocks).hit_ratio;
  const lru = advice.policy === "lru" ? "" : `LRU gets ${percent(atSize("lru"))} and `;
  const repeats = trace.study.chosen.repeats / trace.references;
  find("#verdict").append(
    strong(`${bytes(advice.bytes)} under ${advice.policy}, for a predicted hit ratio of ${percent(advice.hit_ratio)}.`),
    ` At that size ${lru}OPT, the best possible, ${lru ? "" : "gets "}${percent(atSize("opt"))}.`,
    repeats >= 0.1 ? ` Of all references, ${percent(repeats)} are hits that only repeat their file's previous block.` : "");
  find("#flag").textContent = advice.flag;
  find("#try").hidden = false;
  find("#try").append(...advice.notes.map((note) => make("p", { className: "warning" }, note)));
  find("#copy").addEventListener("click", ({ target }) => {
    getSelection().selectAllChildren(find("#flag"));
    target.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  });
}

function showReadAheads({ study, block_size: blockSize }) {
  const [none] = study.read_aheads;
  const change = (result) => (none.io_seconds > 0 ? result.io_seconds / none.io_seconds - 1 : 0);
  const setting = `With ${bytes(none.capacity_blocks * blockSize)} under ${none.policy}`;
  if (study.read_aheads.length === 1) {
    return;
  }
  const best = study.read_aheads.reduce((a, b) => (b.io_seconds < a.io_seconds ? b : a));
  find("#read-ahead-verdict").append(...(change(best) < -0.05
    ? [`${setting}, read-ahead `, code(best.read_ahead), ` is the fastest: it waits ${percent(-change(best))} less than none.`]
    : [`${setting}, no read-ahead is clearly faster than none.`]));
  sortableTable(find("#read-ahead-table"), [
    { title: "Read-ahead", value: (result) => result.read_ahead, className: "text" },
    { title: "Hit ratio", value: (result) => result.hit_ratio, format: percent },
    { title: "Device reads", value: (result) => result.device_reads, format: count },
    { title: "Blocks prefetched", value: (result) => result.prefetched, format: count },
    { title: "Never used", value: (result) => result.prefetched_unused, format: count },
    { title: "Estimated I/O time", value: (result) => result.io_seconds, format: seconds },
    { title: "Against none", value: change, format: (share) => (share > 0 ? "+" : "") + percent(share) },
  ], study.read_aheads);
}
