// Whether memory would help, what to try, and the comparison of read-ahead choices.

/** How the recommended cache compares with the usual and the best possible one, if those ran at its size. */
function rivals({ study, block_size: blockSize }, advice) {
  const [lru, opt] = ["lru", "opt"].map((policy) =>
    study.curves.find((result) => result.policy === policy && result.capacity_blocks * blockSize === advice.bytes));
  if (!opt) {
    return "";
  }
  return advice.policy === "lru"
    ? ` At that size OPT, the best possible, gets ${percent(opt.hit_ratio)}.`
    : ` At that size LRU gets ${percent(lru.hit_ratio)} and OPT, the best possible, ${percent(opt.hit_ratio)}.`;
}

function showAdvice(trace) {
  const [answer, reason = ""] = trace.memory_answer.split(/(?<=:)(.*)/s);
  find("#memory-answer").append(strong(answer), reason);
  find("#memory").textContent = trace.memory_need;
  const isCache = trace.memory.mode === "cache";
  const advice = isCache ? trace.study?.recommendation : trace.memory.recommendation;
  if (!advice) {
    return;
  }
  if (isCache) {
    const repeats = trace.study.chosen.repeats / trace.references;
    find("#recommendation").append(
      strong(`${bytes(advice.bytes)} under ${advice.policy}, for a predicted hit ratio of ${percent(advice.hit_ratio)}.`),
      advice.saving_ns && advice.saving_ns !== trace.memory.predicted_saving_ns ? ` It would save about ${nanos(advice.saving_ns)}.` : "",
      rivals(trace, advice),
      repeats >= 0.1 ? ` Of all references, ${percent(repeats)} are hits that only repeat their file's previous block.` : "");
  }
  find("#flag").textContent = advice.flag;
  find("#flag-hint").hidden = !advice.flag.includes("-javaagent:");
  find("#try").hidden = false;
  find("#try").append(...advice.notes.map((note) => make("p", { className: "warning" }, note)));
  find("#copy").addEventListener("click", ({ target }) => {
    getSelection().selectAllChildren(find("#flag"));
    target.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  });
}

function showReadAheads({ study, block_size: blockSize, references }) {
  const [none] = study.read_aheads;
  const change = (result) => (none.io_seconds > 0 ? result.io_seconds / none.io_seconds - 1 : 0);
  const part = none.references < references ? `, over the first ${count(none.references)} references` : "";
  const setting = `With ${bytes(none.capacity_blocks * blockSize)} under ${none.policy} on the device ${study.device}${part}`;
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
