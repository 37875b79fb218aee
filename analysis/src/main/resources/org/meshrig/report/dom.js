// Elements, number formats and downloads. Text only ever enters the page as a text node or an attribute's value.

const INK = "#17212e";
const SOFT = "#566273";
const FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, Arial, sans-serif";
// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
const SERIES_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#17212e", "#8a94a3"];
const BROKEN_COLOUR = "#d55e00";
const LOOP_COLOUR = "#5e2b97";
const ROUTE_COLOUR = "#0072b2";

const seriesColour = (index) => SERIES_COLOURS[index % SERIES_COLOURS.length];

/** A property that starts with "on" is a listener. Children that are null or false are left out. */
function el(tag, properties, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

const hint = (text) => el("p", { class: "hint" }, text);
const smallButton = (text, label, onclick) => el("button", { class: "small", "aria-label": label, onclick }, text);

function card(id, title, tools, ...content) {
  const heading = el("div", { class: "heading" }, el("h2", null, title), tools);
  return el("section", { class: "card", id }, heading, ...content);
}

function number(value) {
  if (!Number.isFinite(value)) return "–";
  return d3.format(Math.abs(value) >= 100 ? ",.0f" : ".3~r")(value);
}

/** Never rounds a part up to the whole. */
function percent(share) {
  if (!Number.isFinite(share)) return "–";
  return number(Math.abs(share) < 1 ? Math.max(-99.9, Math.min(99.9, share * 100)) : share * 100) + "%";
}

const clock = (seconds) => (seconds < 600 ? d3.format(".3~f")(seconds) + " s" : longClock(seconds));

function longClock(seconds) {
  const millis = Math.round(seconds * 1000);
  const minutes = d3.format("02d")(Math.floor(millis / 60000) % 60);
  const rest = (millis % 60000) / 1000;
  return `${Math.floor(millis / 3600000)}:${minutes}:${rest < 10 ? "0" : ""}${rest}`;
}

const counted = (count, thing) => `${number(count)} ${thing}${count === 1 ? "" : "s"}`;
const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);

function download(name, type, text) {
  const url = URL.createObjectURL(new Blob([text], { type }));
  el("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front. */
function csvText(rows) {
  const inert = (cell) => (typeof cell === "string" && /^(\s*[=+\-@]|[\t\r\n])/.test(cell) ? "'" + cell : cell);
  return d3.csvFormatRows(rows.map((row) => row.map(inert))) + "\n";
}

const csvButton = (name, rows) =>
  smallButton("CSV", `Save ${name}.csv`, () => download(name + ".csv", "text/csv", csvText(rows())));

/** Charts are styled by attributes alone, so the element is a whole file once XML's forbidden characters are out. */
function svgButton(name, holder) {
  return smallButton("SVG", `Save ${name}.svg`, () => {
    const text = new XMLSerializer().serializeToString(holder.querySelector("svg"));
    download(name + ".svg", "image/svg+xml", text.replace(/[\0-\b\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd"));
  });
}

/** Calls back with the element's width once it has one, and whenever that changes. */
function onWidth(element, draw) {
  let drawn = 0;
  new ResizeObserver(() => {
    if (element.clientWidth > 0 && element.clientWidth !== drawn) {
      drawn = element.clientWidth;
      setTimeout(() => draw(drawn));
    }
  }).observe(element);
}
