// Axes, legends, and the one kind of plot that draws bars, dots and lines.

const MARGIN = { left: 52, right: 16 };
const SYMBOLS = [d3.symbolCircle, d3.symbolDiamond, d3.symbolSquare, d3.symbolTriangle, d3.symbolCross, d3.symbolWye];
const DASHES = [null, "7 3", "2 3", "9 3 2 3"];

const measuring = document.createElement("canvas").getContext("2d");
measuring.font = "12px " + FONT;
const textWidth = (text) => measuring.measureText(text).width;

function newSvg(holder, width, label) {
  holder.querySelector("svg")?.remove();
  const svg = d3.select(holder).insert("svg", ":first-child").attr("width", width);
  svg.attr("role", "img").attr("aria-label", label).attr("font-family", FONT).attr("font-size", 12).attr("fill", SOFT);
  svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
  return svg;
}

function setAttributes(selection, attributes) {
  Object.entries(attributes).forEach(([name, value]) => selection.attr(name, value));
  return selection;
}

const shape = (parent, tag, attributes) => setAttributes(parent.append(tag), attributes);
const symbolPath = (index, size) => d3.symbol(SYMBOLS[index % SYMBOLS.length], size)();
const swatch = (fill) => (at) => shape(at, "rect", { x: -6, y: -6, width: 12, height: 12, rx: 2, fill });
const stroke = (colour, dash) => (at) =>
  shape(at, "path", { d: "M-9,0H9", stroke: colour, "stroke-width": 2, "stroke-dasharray": dash });

/** Lays out [name, draw] entries in rows, and returns the height that they took. */
function legend(parent, entries, left, width) {
  let [x, y] = [left, 10];
  for (const [whole, draw] of entries) {
    const name = shortened(whole, Math.floor((width - left) / 7.5));
    const needed = textWidth(name) + 38;
    if (x > left && x + needed - 14 > width) [x, y] = [left, y + 18];
    const entry = shape(parent, "g", { transform: `translate(${x + 9},${y})` });
    draw(entry);
    shape(entry, "text", { x: 13, y: 4, fill: INK }).text(name);
    x += needed;
  }
  return entries.length ? y + 10 : 0;
}

const tickFormat = (ticks) => d3.format(d3.max(ticks, Math.abs) >= 1e4 ? "~s" : ",~r");

function valueAxis(svg, y, width, label, whole = false) {
  const [bottom, top] = y.range();
  const ticks = y.ticks(bottom - top > 150 ? 5 : 3).filter((tick) => !whole || Number.isInteger(tick));
  for (const tick of ticks) {
    shape(svg, "path", { d: `M${MARGIN.left},${y(tick)}H${width - MARGIN.right}`, stroke: tick ? "#e9edf2" : "#aab4c1" });
    shape(svg, "text", { x: MARGIN.left - 7, y: y(tick) + 4, "text-anchor": "end" }).text(tickFormat(ticks)(tick));
  }
  shape(svg, "text", { x: 0, y: top - 12 }).text(label);
}

function bottomAxis(svg, x, bottom, label, ticks, format = tickFormat(ticks)) {
  for (const tick of ticks) {
    shape(svg, "path", { d: `M${x(tick)},${bottom}v4`, stroke: "#aab4c1" });
    const half = textWidth(format(tick)) / 2;
    const centre = Math.min(x(tick), x.range()[1] + MARGIN.right - half);
    shape(svg, "text", { x: centre, y: bottom + 17, "text-anchor": "middle" }).text(format(tick));
  }
  if (label) shape(svg, "text", { x: d3.mean(x.range()), y: bottom + 35, "text-anchor": "middle" }).text(label);
}

/** Names that do not fit side by side are slanted, and thinned if need be. Returns the height that they took. */
function categoryAxis(svg, x, bottom, label, categories) {
  const room = x(1) - x(0);
  const level = d3.max(categories, textWidth) + 6 <= room;
  const names = level ? categories : categories.map((name) => shortened(name, 22));
  const every = level ? 1 : Math.ceil(15 / room);
  names.forEach((name, i) => {
    if (i % every) return;
    const transform = `translate(${x(i) + (level ? 0 : 3)},${bottom + (level ? 17 : 10)})rotate(${level ? 0 : -60})`;
    shape(svg, "text", { transform, "text-anchor": level ? "middle" : "end" }).text(name);
  });
  const height = level ? 20 : d3.max(names, textWidth) * 0.87 + 16;
  shape(svg, "text", { x: d3.mean(x.range()), y: bottom + height + 15, "text-anchor": "middle" }).text(label);
  return height + (label ? 22 : 4);
}

/**
 * A plot is {title, xLabel, yLabel, categories, curves}. A curve is {name, mark: LINE, DOTS or BARS, points}, and a
 * point is {x, y, low?, high?, label?}.
 */
function drawPlot(holder, width, { title, xLabel, yLabel, categories = [], curves }) {
  const svg = newSvg(holder, width, title);
  const finite = (curve) => curve.points.filter((point) => Number.isFinite(point.x) && Number.isFinite(point.y));
  const points = curves.flatMap(finite);
  const keys = curves.map(({ name, mark }, i) => {
    const dot = (at) => shape(at, "path", { d: symbolPath(i, 50), fill: seriesColour(i) });
    return [name, { BARS: swatch(seriesColour(i)), LINE: stroke(seriesColour(i), DASHES[i % 4]), DOTS: dot }[mark]];
  });
  const top = legend(svg, keys, 0, width) + 30;
  const bottom = top + 220;
  const values = points.flatMap((point) => [point.y, point.low ?? 0, point.high ?? 0]);
  const [least, most] = [d3.min(values) ?? 0, d3.max(values) ?? 0];
  const y = d3.scaleLinear([least, most > least ? most : 1], [bottom, top]).nice(5);
  valueAxis(svg, y, width, yLabel);

  const bars = curves.filter((curve) => curve.mark === "BARS");
  const places = d3.sort(new Set(bars.flatMap(finite).map((point) => point.x)));
  const slot = categories.length ? 1 : (d3.min(d3.pairs(places, (a, b) => b - a)) ?? 1);
  const [first = 0, last = 1] = categories.length ? [0, categories.length - 1] : d3.extent(points, (point) => point.x);
  const pad = bars.length || categories.length || first === last ? slot / 2 : 0;
  const x = d3.scaleLinear([first - pad, last + pad], [MARGIN.left, width - MARGIN.right]);
  if (categories.length) {
    svg.attr("height", bottom + categoryAxis(svg, x, bottom, xLabel, categories));
  } else {
    if (!pad) x.nice();
    bottomAxis(svg, x, bottom, xLabel, x.ticks(width / 90));
    svg.attr("height", bottom + 42);
  }

  const barWidth = Math.min(56, ((x(slot) - x(0)) * 0.8) / bars.length);
  curves.forEach((curve, i) => {
    const layer = shape(svg, "g", { fill: seriesColour(i) });
    const shift = curve.mark === "BARS" ? (bars.indexOf(curve) - (bars.length - 1) / 2) * barWidth : 0;
    const own = finite(curve);
    if (curve.mark === "LINE") {
      const d = d3.line((point) => x(point.x), (point) => y(point.y))(own);
      shape(layer, "path", { d, fill: "none", stroke: seriesColour(i), "stroke-width": 2, "stroke-dasharray": DASHES[i % 4] });
      if (own.length > 40) return;
    }
    const dot = symbolPath(i, own.length > 500 ? 14 : 34);
    for (const point of own) {
      const centre = x(point.x) + shift;
      const mark =
        curve.mark === "BARS"
          ? shape(layer, "path", { d: `M${centre - barWidth * 0.47},${y(0)}V${y(point.y)}h${barWidth * 0.94}V${y(0)}Z` })
          : shape(layer, "path", { d: dot, transform: `translate(${centre},${y(point.y)})`, "fill-opacity": 0.8 });
      const interval = point.low == null ? "" : ` (${number(point.low)} to ${number(point.high)})`;
      const place = point.label ?? categories[point.x] ?? number(point.x);
      mark.append("title").text(`${curve.name}, ${place}: ${number(point.y)}${interval}`);
      if (interval) {
        const cap = Math.min(3, barWidth / 4);
        const ends = [point.low, point.high].map((end) => `M${centre - cap},${y(end)}h${2 * cap}`).join("");
        shape(layer, "path", { d: `M${centre},${y(point.low)}V${y(point.high)}${ends}`, stroke: INK, opacity: 0.6 });
      }
    }
  });
}

function plotRows({ xLabel, yLabel, categories = [], curves }) {
  const any = (field) => curves.some((curve) => curve.points.some((point) => point[field] != null));
  const extras = ["low", "high", "label"].filter(any);
  const row = (curve) => (point) => [curve.name, categories[point.x] ?? point.x, point.y, ...extras.map((field) => point[field])];
  return [["series", xLabel || "x", yLabel || "y", ...extras], ...curves.flatMap((curve) => curve.points.map(row(curve)))];
}

/** `fitted` gives the part of the plot that is drawn at a width. The CSV file always has all of it. */
function plotCard(id, plot, note, fitted = () => plot) {
  const holder = el("div");
  onWidth(holder, (width) => drawPlot(holder, width, fitted(width)));
  return card(id, plot.title, [svgButton(id, holder), csvButton(id, () => plotRows(plot))], holder, note && hint(note));
}
