// A sortable table. A column is {title, value(row), format(value, row), className, hint, bar}, and a value of
// null shows as a dash. With `more`, a click on a row's first cell opens what more(row) returns.

const MORE_ROWS = 100;

/** Fills the host, whose id keeps the order, the length and the open rows when it is filled again. */
function sortableTable(host, columns, rows, { sortBy, more, firstRows = Infinity, key = (row) => row.name } = {}) {
  const state = kept(host.id, { sortBy, descending: true, extraRows: 0, open: [] });
  const sortColumn = () => [state.sortBy, sortBy].map((title) => columns.find((column) => column.title === title)).find(Boolean);
  const totals = columns.map((column) => (column.bar ? rows.reduce((sum, row) => sum + column.value(row), 0) : 0));
  const body = make("tbody");
  const showMore = make("button", { type: "button", className: "show-more" });
  const headers = columns.map((column) => {
    const button = make("button", { type: "button", title: column.hint ?? "" }, column.title);
    button.addEventListener("click", () => {
      state.descending = column === sortColumn() ? !state.descending : !column.className;
      state.sortBy = column.title;
      render();
    });
    return make("th", { scope: "col", className: column.className ?? "" }, button);
  });

  function sorted() {
    const column = sortColumn();
    if (!column) {
      return rows;
    }
    const collator = new Intl.Collator("en", { numeric: true });
    const compare = ([x], [y]) => (x === null || y === null
      ? (x === null) - (y === null)
      : (state.descending ? -1 : 1) * (typeof x === "string" ? collator.compare(x, y) : x - y));
    return rows.map((row) => [column.value(row), row]).sort(compare).map(([, row]) => row);
  }

  function cell(column, index, row) {
    const value = column.value(row);
    const text = value === null ? "\u2013" : (column.format ?? String)(value, row);
    const element = make("td", { className: column.className ?? "" }, text);
    if (column.bar && value > 0) {
      element.classList.add("bar");
      element.title = `${percent(value / totals[index])} of this table`;
      element.style.setProperty("--share", `${(100 * value) / totals[index]}%`);
    }
    return element;
  }

  /** Returns the line, and its details if they are open. */
  function expandable(line, row) {
    const isOpen = () => state.open.includes(key(row));
    const details = () => make("tr", { className: "more" }, make("td", { colSpan: columns.length }, ...more(row)));
    const breakable = line.firstChild.textContent.split(/(?<=\/)/).flatMap((part) => [part, make("wbr")]);
    const button = make("button", { type: "button", ariaExpanded: String(isOpen()) }, ...breakable);
    button.addEventListener("click", () => {
      const open = button.ariaExpanded === "false";
      button.ariaExpanded = String(open);
      state.open = open ? [...state.open, key(row)] : state.open.filter((each) => each !== key(row));
      keep(host.id, state);
      if (open) {
        line.after(details());
      } else {
        line.nextSibling.remove();
      }
    });
    line.firstChild.replaceChildren(button);
    return isOpen() ? [line, details()] : [line];
  }

  function render() {
    keep(host.id, state);
    headers.forEach((header, index) => {
      header.ariaSort = columns[index] !== sortColumn() ? null : state.descending ? "descending" : "ascending";
    });
    const limit = firstRows + state.extraRows;
    body.replaceChildren(...sorted().slice(0, limit).flatMap((row) => {
      const line = make("tr", {}, ...columns.map((column, index) => cell(column, index, row)));
      return more ? expandable(line, row) : [line];
    }));
    const left = rows.length - limit;
    showMore.hidden = left <= 0;
    showMore.textContent = left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${count(rows.length)}` : `Show all ${count(rows.length)}`;
  }

  showMore.addEventListener("click", () => {
    state.extraRows += MORE_ROWS;
    render();
    if (showMore.hidden) {
      headers[0].firstChild.focus({ preventScroll: true });
    }
  });
  render();
  const table = make("table", {}, make("thead", {}, make("tr", {}, ...headers)), body);
  host.replaceChildren(make("div", { className: "scroll" }, table), showMore);
}
