// The tables of call sites, files, threads and slowest calls, narrowed by the search and the selected span.

const FIRST_ROWS = 10;
const SLOWEST_CALLS = 50;

/** The folder, with its last slash, that holds nearly all of these paths; empty if there is none. */
function commonFolder(paths) {
  const middle = [...paths].sort()[paths.length >> 1] ?? "";
  let folder = middle.replace(/[^/]*$/, "");
  while (paths.filter((path) => path.startsWith(folder)).length < 0.7 * paths.length) {
    folder = folder.replace(/[^/]*\/$/, "");
  }
  return folder.length > 1 ? folder : "";
}

function showUsage(trace, view) {
  const { timeline } = view;
  const timed = trace.total.time_ns > 0;
  const sortBy = timed ? "Time" : bytesRead(trace.total) > 0 ? "Read" : "Calls";
  const busiest = [...view.files].sort((a, b) => (b.details.time_ns ?? 0) - (a.details.time_ns ?? 0)).slice(0, FIRST_ROWS);
  const folder = commonFolder(busiest.map((file) => file.name));
  const shortPath = (path) => (folder && path.startsWith(folder) && path !== folder ? path.slice(folder.length) : path);
  const severalProcesses = view.threads.some((thread) => thread.process !== view.threads[0].process);
  const slowest = timeline.slowest.map((call) => ({ ...call, context: view.contexts[call.context], name: view.contexts[call.context].site.name }));

  function fill(id, noun, all, rows, columns, options) {
    find(`#${id}-count`).textContent = rows.length === all ? count(all) : `${count(rows.length)} of ${count(all)}`;
    if (rows.length === 0) {
      const reason = [search.value.trim() && "matches the search", view.span && "has a call in this span"].filter(Boolean).join(" and ");
      find(`#${id}-table`).replaceChildren(make("p", { className: "hint" }, `No ${noun} ${reason || "is in this trace"}.`));
    } else {
      sortableTable(find(`#${id}-table`), columns, rows, { sortBy, firstRows: FIRST_ROWS, ...options });
    }
  }

  function render() {
    const query = search.value.trim();
    const pattern = patternFor(query);
    const stacks = query === "" ? { context: () => true } : stackSearch(view.frames, query);
    const active = (row) => row.figures.calls > 0;
    const named = (row) => active(row) && pattern.test(row.name);
    const found = (context) => active(context) && (stacks.context(context) || pattern.test(context.details.signature ?? ""));
    const contextsOf = (row) => {
      const all = (row.contexts ?? [row]).filter(active);
      return all.some(found) ? all.filter(found) : all;
    };
    const withBlocks = usageColumns(trace, view, true);

    const [codeRows, noun] = grouping.value === "sites" ? [view.sites, "call site"] : [view.contexts, "call stack"];
    fill("context", noun, codeRows.length, codeRows.filter((row) => named(row) || (row.contexts ?? [row]).some(found)),
      [nameColumn("Code < its callers", (row) => row.name), ...withBlocks],
      { more: (row) => codeDetails(trace, view, row, contextsOf(row)) });
    fill("file", "path", view.files.length, view.files.filter(named),
      [nameColumn("Path", (row) => shortPath(row.name)), ...withBlocks],
      { more: (row) => [code(row.name), transfers(row.details), cacheDetails(trace, row.details)] });
    fill("thread", "thread", view.threads.length, view.threads.filter(named), [
      nameColumn("Thread", (row) => row.name || "(without a name)"),
      ...(severalProcesses ? [{ title: "Process", value: (row) => row.process }] : []),
      ...usageColumns(trace, view, false),
    ], { more: (row) => [transfers(row.details)], key: (row) => `${row.process} ${row.name}` });

    const [from, to] = (view.span ?? [-Infinity, Infinity]).map((interval) => interval * timeline.interval_ns);
    const calls = slowest
      .filter((call) => Math.max(0, call.after_ns) >= from && call.after_ns < to)
      .filter((call) => stacks.context(call.context) || [call.name, call.file, call.thread].some((text) => pattern.test(text)))
      .sort((a, b) => b.duration_ns - a.duration_ns)
      .slice(0, SLOWEST_CALLS);
    fill("slowest", "slow call", calls.length, calls, slowestColumns(trace, view, shortPath), {
      sortBy: "Took",
      more: trace.has_contexts ? (call) => [code(call.file), stackText(view, call.context)] : undefined,
      key: (call) => `${call.after_ns} ${call.thread}`,
    });
    find("#usage-span").textContent = view.span ? `Calls that began from ${spanText(timeline, view.span)}.` : "";
  }

  const search = control("#usage-search", "", render);
  const grouping = control("#usage-grouping", "sites", render);
  if (folder) {
    find("#file-folder").append("Relative paths are in ", code(folder));
  }
  find("#threads").hidden = view.threads.every((thread) => thread.name === "") && !severalProcesses;
  find("#call-sites").hidden = !trace.has_contexts;
  find("#slowest").hidden = !timed;
  view.onSpan(render);
  render();
}
