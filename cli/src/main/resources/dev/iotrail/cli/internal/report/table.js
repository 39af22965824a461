// A sortable table. A column is {title, value(row), format(value, row), className, hint}, and a value of
// null shows as a dash. With `more`, a click on a row's first cell opens what more(row) returns.

function sortableTable(host, columns, rows, { sortBy = -1, more, firstRows = Infinity } = {}) {
  let descending = true;
  let limit = firstRows;
  const body = make("tbody");
  const showAll = make("button", { type: "button" }, `Show all ${count(rows.length)}`);
  const headers = columns.map((column, index) => {
    const button = make("button", { type: "button", title: column.hint ?? "" }, column.title);
    button.addEventListener("click", () => {
      descending = index === sortBy ? !descending : !column.className;
      sortBy = index;
      render();
    });
    return make("th", { scope: "col", className: column.className ?? "" }, button);
  });

  function compare(a, b) {
    const [x, y] = [a, b].map(columns[sortBy].value);
    if (x === null || y === null) {
      return (x === null) - (y === null);
    }
    const order = typeof x === "string" ? x.localeCompare(y, "en", { numeric: true }) : x - y;
    return descending ? -order : order;
  }

  function cell(column, row) {
    const value = column.value(row);
    const text = value === null ? "\u2013" : (column.format ?? String)(value, row);
    return make("td", { className: column.className ?? "" }, text);
  }

  function makeExpandable(line, row) {
    const breakable = line.firstChild.textContent.split(/(?<=\/)/).flatMap((part) => [part, make("wbr")]);
    const button = make("button", { type: "button", ariaExpanded: "false" }, ...breakable);
    button.addEventListener("click", () => {
      const open = button.ariaExpanded === "false";
      button.ariaExpanded = String(open);
      if (open) {
        line.after(make("tr", { className: "more" }, make("td", { colSpan: columns.length }, ...more(row))));
      } else {
        line.nextSibling.remove();
      }
    });
    line.firstChild.replaceChildren(button);
  }

  function render() {
    headers.forEach((header, index) => {
      header.ariaSort = index !== sortBy ? null : descending ? "descending" : "ascending";
    });
    const sorted = sortBy < 0 ? rows : [...rows].sort(compare);
    body.replaceChildren(...sorted.slice(0, limit).map((row) => {
      const line = make("tr", {}, ...columns.map((column) => cell(column, row)));
      if (more) {
        makeExpandable(line, row);
      }
      return line;
    }));
    showAll.hidden = rows.length <= limit;
  }

  showAll.addEventListener("click", () => {
    limit = Infinity;
    render();
    headers[0].firstChild.focus({ preventScroll: true });
  });
  render();
  const table = make("table", {}, make("thead", {}, make("tr", {}, ...headers)), body);
  host.append(make("div", { className: "scroll" }, table), showAll);
}
