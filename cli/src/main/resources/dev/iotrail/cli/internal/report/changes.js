// What changed from the first of two traces to the second. ChangeData.java writes it.

const UNITS = { COUNT: count, BYTES: bytes, NANOS: nanos };

/** In the order of a stack's or an operation's figures. */
const FIGURES = [(calls) => counted(calls, "call"), bytes, nanos];

const ratioOf = (before, after) => (before === after ? 1 : before === 0 ? Number.MAX_VALUE : after / before);

function showChanges(changes) {
  find("#changes-names").textContent = `from ${changes.old} to ${changes.new}`;
  find("#changes-caveats").replaceChildren(...changes.caveats.map((text) => make("p", { className: "warning" }, text)));
  showOperationChanges(changes.operations);
  showRowChanges("site", "Call site", changes.sites);
  showRowChanges("file", "File", changes.files);
  find("#changed-findings").hidden = changes.findings.length === 0;
  sortableTable(find("#changed-finding-table"), [
    { title: "It", className: "text", value: (row) => row.fate },
    { title: "Finding", className: "text", value: (row) => row.title },
    { title: "Call site", className: "text name", value: (row) => row.name },
  ], changes.findings);
  showChangeFlame(changes);
}

function showOperationChanges(operations) {
  const sides = (noun, at, format) => [
    { title: `Old ${noun}`, value: (row) => row.old[at] || null, format },
    { title: `New ${noun}`, value: (row) => row.new[at] || null, format },
  ];
  const change = (noun, at) => ({ title: `Change in ${noun}`, value: (row) => ratioOf(row.old[at], row.new[at]), format: (_, row) => row[noun] });
  sortableTable(find("#changed-operation-table"), [
    { title: "Operation", className: "text", value: (row) => row.name },
    ...sides("calls", 0, count), change("calls", 0),
    ...sides("bytes", 1, bytes), change("bytes", 1),
    ...sides("time", 2, nanos),
  ], operations);
}

function showRowChanges(id, title, { all, changed, rows }) {
  const inUnit = (value, row) => UNITS[row.unit](value);
  const shown = changed > rows.length ? `, and these ${count(rows.length)} most` : "";
  find(`#changed-${id}-count`).textContent = `${changed === 0 ? "none" : count(changed)} of ${count(all)} changed${shown}`;
  find(`#changed-${id}-table`).hidden = changed === 0;
  sortableTable(find(`#changed-${id}-table`), [
    { title, className: "text name", value: (row) => row.name },
    { title: "Figure", className: "text", value: (row) => row.figure, hint: "The one that changed most" },
    { title: "Old", value: (row) => row.old, format: inUnit },
    { title: "New", value: (row) => row.new, format: inUnit },
    { title: "Change", value: (row) => ratioOf(row.old, row.new), format: (_, row) => row.change },
    { title: "Old time", value: (row) => row.old_time || null, format: nanos },
    { title: "New time", value: (row) => row.new_time || null, format: nanos },
  ], rows, { firstRows: 10 });
}
