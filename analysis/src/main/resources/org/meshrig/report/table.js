// A sortable table. A column is {title, value(row), format?(value)}; one with only {title, action(row)} holds buttons.

function tableCard(id, title, columns, rows, { sortBy, notes = [] } = {}) {
  const numeric = columns.map((column) => column.value && rows.some((row) => typeof column.value(row) === "number"));
  const collator = new Intl.Collator("en", { numeric: true });
  const lines = new Map(rows.map((row) => [row, el("tr", null, columns.map((column, i) => cell(column, row, i)))]));
  const body = el("tbody", null, [...lines.values()]);
  const headers = columns.map((column, i) =>
    el(
      "th",
      { scope: "col", class: numeric[i] ? "number" : "" },
      column.value ? el("button", { onclick: () => sort(i) }, column.title) : column.title,
    ),
  );
  let order = rows;

  function cell(column, row, i) {
    if (column.action) return el("td", null, column.action(row));
    const value = column.value(row);
    const text = typeof value === "string" ? value : (column.format ?? number)(value);
    return el("td", { class: numeric[i] ? "number" : "" }, text);
  }

  /** Numbers start with the largest and text with the first. Either way numbers come first, and gaps last. */
  function sort(index) {
    const before = headers[index].getAttribute("aria-sort");
    const rising = before ? before === "descending" : !numeric[index];
    const rank = (value) => (Number.isFinite(value) ? 0 : typeof value === "string" ? 1 : 2);
    order = rows.toSorted((first, second) => {
      const [a, b] = [first, second].map((row) => columns[index].value(row));
      if (rank(a) !== rank(b) || rank(a) === 2) return rank(a) - rank(b);
      return (rank(a) === 0 ? a - b : collator.compare(a, b)) * (rising ? 1 : -1);
    });
    headers.forEach((header) => header.removeAttribute("aria-sort"));
    headers[index].setAttribute("aria-sort", rising ? "ascending" : "descending");
    order.forEach((row) => body.append(lines.get(row)));
  }

  if (sortBy !== undefined) sort(sortBy);
  const exported = columns.filter((column) => column.value);
  const csv = () => [
    exported.map((column) => column.title),
    ...order.map((row) => exported.map((column) => column.value(row))),
  ];
  const table = el("table", null, el("thead", null, el("tr", null, headers)), body);
  const scroller = el("div", { class: rows.length > 24 ? "scroller tall" : "scroller", tabindex: 0, role: "region", "aria-label": title }, table);
  return card(id, title, csvButton(id, csv), scroller, notes);
}
